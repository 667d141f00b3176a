using RumTest.SizeStudy;

namespace RumTest.Tests.Studies;

public sealed class OwnTestTests
{
    private static readonly BudgetData Survey = new SimulatedPopulation(4, 3, 400, 0.3, 2).Draw(RunContext.Silent);

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.5)]
    public void The_population_is_on_the_boundary_and_each_of_its_irrational_people_is_irrational(double shareInData)
    {
        PatchSet patches = new SimulatedPopulation(3, 3, 2000, shareInData, 2).Draw(RunContext.Silent).Patches();
        KsTestResult test = patches.Test(new() { Estimator = Estimator.Frequency });
        Assert.Equal(shareInData == 0, test.IsRationalizable);
        int[][] types = BruteForce.RationalTypes(patches);
        PowerDesign[] designs = [.. OwnTestDesign.Of(test, [0, 0.001, 1], RunContext.Silent)];
        Assert.InRange(BruteForce.SquaredDistance(types, designs[0].Probabilities), 0, 1e-15);
        Assert.InRange(BruteForce.SquaredDistance(types, designs[1].Probabilities), 1e-9, 1e-4);
        Assert.DoesNotContain(types, type => type.All(patch => designs[2].Probabilities[patch] > 0));
    }

    [Theory]
    [InlineData(Estimator.Frequency, true)]
    [InlineData(Estimator.Kernel, false)]
    [InlineData(Estimator.Series, true)]
    [InlineData(Estimator.ControlFunction, false)]
    public void The_users_estimator_is_centred_on_the_population(Estimator estimator, bool weightsAndClusters)
    {
        KsTestResult test = (weightsAndClusters ? WithWeightsAndClusters(Survey) : Survey).Test(
            new() { Estimator = estimator }
        );
        PowerDesign design = OwnTestDesign.Of(test, [0.2], RunContext.Silent).Single().WithSampleSize(4000);
        HouseholdSample[] samples = [.. Enumerable.Range(0, 40).Select(run => (HouseholdSample)design.Draw(1, run))];
        Assert.All(samples, sample =>
            Assert.Equal(
                (estimator, 16_000, weightsAndClusters),
                (sample.Estimator, sample.SampleSize, sample.Periods[0].Cluster is not null)
            )
        );
        Close.Equal(
            design.Probabilities,
            design.Probabilities.Select((_, option) => samples.Average(sample => sample.Unclipped[option])),
            0.015
        );
    }

    [Fact]
    public void Samples_vary_as_much_as_the_clusters_make_them()
    {
        var random = new RandomStream(1, "villages");
        var villages = new MenuPopulation
        {
            Choices = 400,
            PerCluster = 10,
            Loyalty = 1,
        };
        KsTestResult test = KsTest.Run(villages.Draw(false, ref random), new(), RunContext.Silent);
        PowerDesign design = OwnTestDesign.Of(test, [0], RunContext.Silent).Single();
        double share = design.Probabilities[0];
        double variance = Enumerable.Range(0, 300).Average(run => Math.Pow(design.Draw(1, run).Estimate[0] - share, 2));
        Assert.InRange(variance / (share * (1 - share) / 400), 6, 13);
    }

    [Fact]
    public void Size_is_near_the_level_power_is_high_and_threads_change_nothing()
    {
        PowerDesign[] designs = [.. OwnTestDesign.Of(Survey.Test(), [0, 0.4], RunContext.Silent)];
        var options = new PowerOptions(60, 0.05, new() { Replications = 99, TauRule = TauRule.EffectiveSize });
        Assert.InRange(Run(designs[0], options).RejectionRate!.Value, 0, 0.12);
        PowerResult power = Run(designs[1], options);
        Assert.InRange(power.RejectionRate!.Value, 0.7, 1);
        Assert.Equal(
            ("ControlFunction", "EffectiveSize", 0.4),
            (power.Estimator, power.TauRule, power.IrrationalShare)
        );
        Assert.Equal(power.Rejections, Run(designs[1], options, threads: 1).Rejections);
    }

    [Fact]
    public void Stored_runs_are_never_taken_for_those_of_another_test()
    {
        using var scratch = new Scratch();
        PowerDesign own = OwnTestDesign
            .Of(
                WithWeightsAndClusters(Survey).Test(new() { Estimator = Estimator.Frequency }),
                [0.1],
                RunContext.Silent
            )
            .Single();
        var thin = new PowerDesign(own.Window, own.Types, own.Probabilities, [10, 10, 10, 10]);
        var options = new PowerOptions(1, 0.05, new() { Replications = 19 });
        (PowerDesign, PowerOptions)[] studies =
        [
            (own, options),
            (thin with { SampleSizes = own.SampleSizes }, options),
            (thin, options),
            (thin, options with { Weighting = Weighting.Equal }),
            (thin, options with { Bootstrap = options.Bootstrap with { Resampling = Resampling.Sample } }),
            (thin, options with { Bootstrap = options.Bootstrap with { TauRule = TauRule.EffectiveSize } }),
        ];
        Array.ForEach(studies, study => Run(study.Item1, study.Item2, scratch.Folder));
        Assert.Equal(studies.Length, Directory.GetFiles(scratch.Folder).Length);
    }

    [Fact]
    public void Budgets_that_do_not_cross_have_no_boundary()
    {
        double[][] prices =
        [
            [1, 1],
            [2, 2],
        ];
        KsTestResult test = prices.Patches().Test(counts: [50, 50]);
        Stages.Fails("NothingToReject", () => OwnTestDesign.Of(test, [0], RunContext.Silent));
    }

    private static BudgetData WithWeightsAndClusters(BudgetData data)
    {
        int[] households = [.. Enumerable.Range(0, data.Samples[0].Count)];
        double[] weights = Array.ConvertAll(households, household => 1.0 + (household % 3));
        int[] clusters = Array.ConvertAll(households, household => household / 4);
        return Designs.Data([.. data.Samples.Select(sample => sample with { Weight = weights, Cluster = clusters })]);
    }

    private static PowerResult Run(PowerDesign design, PowerOptions options, string? path = null, int threads = 2)
    {
        var context = new RunContext { Threads = threads };
        return (PowerResult)new PowerStudy(design, options, context).Run(path, Shard.Whole, context).Single();
    }
}
