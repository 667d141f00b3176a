namespace RumTest.Tests.Studies;

public sealed class PowerStudyTests
{
    private static readonly PatchSet Patches = (
        (double[][])
            [
                [0.5, 0.25, 0.25],
                [0.25, 0.5, 0.25],
                [0.25, 0.25, 0.5],
            ]
    ).Patches();

    [Fact]
    public void The_patches_come_in_the_published_order() =>
        Assert.Equal(
            Reference.Rows("monte-carlo-design").Select(row => (row["budget"], row["below"])),
            Patches.Patches.Select(patch => (patch.Period, patch.Below.ToString()))
        );

    [Theory]
    [InlineData("pi2", 200, "1.0", 0.004286)]
    [InlineData("pi4", 1000, "0.7", null)]
    [InlineData("pi6", 100, "1.0", 0.034596)]
    [InlineData("pi6", 500, "0.5", null)]
    [InlineData("pi4", 100, "0.0", 0.0)]
    public void Published_rejection_rates_are_reproduced(string towards, int size, string weight, double? distance)
    {
        double published = Reference
            .Rows("monte-carlo-rejections")
            .Single(row => row["towards"] == towards && row.Whole("Nj") == size)
            .Number("w" + weight);
        PowerResult result = Run(
            Study(towards, size, double.Parse(weight, System.Globalization.CultureInfo.InvariantCulture), 500)
        );
        double pooled = Math.Max(0.004, (published + result.RejectionRate!.Value) / 2);
        Assert.Equal(published, result.RejectionRate.Value, 3 * Math.Sqrt(2 * pooled * (1 - pooled) / 500));
        Assert.Equal(distance ?? result.SquaredDistance, result.SquaredDistance, 1e-5);
    }

    [Fact]
    public void Each_verdict_is_that_of_the_whole_test()
    {
        PowerStudy study = Study("pi2", 200, 1, 60);
        int rejections = Enumerable
            .Range(0, 60)
            .Count(run =>
                Patches
                    .Test(counts: Array.ConvertAll(study.Draw(run).Counts, count => (double)count))
                    .PValue(new() { Replications = 499, Seed = study.SeedOf(run) })
                    .PValue <= 0.05
            );
        Assert.InRange(rejections, 10, 50);
        Assert.Equal(rejections, Run(study).Rejections);
    }

    [Fact]
    public void Shards_add_up_and_a_later_run_reuses_them()
    {
        using var scratch = new Scratch();
        PowerStudy study = Study("pi2", 200, 1, 45);
        PowerResult[] shards =
        [
            .. Enumerable.Range(0, 3).Select(shard => Run(study, scratch.Folder, new Shard(shard, 3))),
        ];
        Dictionary<string, DateTime> written = Directory
            .GetFiles(scratch.Folder)
            .ToDictionary(file => file, File.GetLastWriteTimeUtc);
        Assert.Equal(
            (45, Run(study).Rejections),
            (shards.Sum(shard => shard.Completed), shards.Sum(shard => shard.Rejections))
        );
        Assert.Equal(Run(study).Rejections, Run(study, scratch.Folder).Rejections);
        Assert.Equal(written, Directory.GetFiles(scratch.Folder).ToDictionary(file => file, File.GetLastWriteTimeUtc));
        Assert.Equal(
            Run(Study("pi0", 200, 0, 45)).Rejections,
            Run(Study("pi0", 200, 0, 45), scratch.Folder).Rejections
        );
    }

    [Fact]
    public void Probabilities_that_fit_no_budget_are_refused()
    {
        Stages.Fails("InvalidProbability", () => PowerDesign.Checked("", Patches.Rankings(), [0.5, 0.5]));
        Assert.Contains(
            "budget 1",
            Stages
                .Fails("InvalidProbability", () =>
                    PowerDesign.Checked("", Patches.Rankings(), [.. Enumerable.Repeat(1 / 12.0, 12)])
                )
                .Message
        );
    }

    private static PowerResult Run(PowerStudy study, string? path = null, Shard? shard = null) =>
        (PowerResult)study.Run(path, shard ?? Shard.Whole, RunContext.Silent).Single();

    private static PowerStudy Study(string towards, int size, double weight, int runs)
    {
        double[] mixed =
        [
            .. Reference
                .Rows("monte-carlo-design")
                .Select(row => ((1 - weight) * row.Number("pi0")) + (weight * row.Number(towards))),
        ];
        return new PowerStudy(
            PowerDesign.Checked("", Patches.Rankings(), mixed).WithSampleSize(size),
            new PowerOptions(runs, 0.05, new() { Replications = 499 }),
            RunContext.Silent
        );
    }
}
