namespace RumTest.Tests.Inference;

public sealed class WeightingTests
{
    [Fact]
    public void Weighted_statistics_match_the_reference()
    {
        string path = TestFiles.Outside("menus/mms-domains.csv");
        ChoiceData[] domains = ChoiceTableReader.Read(path, new() { GroupBy = ["domain"] }, new(), RunContext.Silent);
        ReferenceRow[] rows = Reference.Rows("menus-more");
        Assert.NotEmpty(rows);
        foreach (ReferenceRow row in rows)
        {
            var design = new MenuDesign(domains.Single(domain => domain.Group == row["domain"]));
            KsTestResult result = KsTest.Run(design, new() { Weighting = Weighting.SampleSize }, RunContext.Silent);
            Assert.Equal(row.Number("weighted_statistic"), result.Statistic, 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 10, MemberType = typeof(Designs))]
    public void Every_pricing_method_gives_the_weighted_projection_of_brute_force(int seed)
    {
        (PatchSet patches, double[] counts) = Uneven(seed, budgets: 4, mostPerPatch: 60);
        double[] sizes =
        [
            .. patches.Patches.Select(patch =>
                patches.Patches.Where(other => other.Period == patch.Period).Sum(other => counts[other.Index])
            ),
        ];
        double[] weights = Array.ConvertAll(sizes, size => size * patches.PeriodCount / counts.Sum());
        double[] shares = [.. counts.Zip(sizes, (count, size) => count / size)];
        double[] residual = BruteForce.Residual(BruteForce.RationalTypes(patches), shares, weights);
        double[] parts = [.. residual.Zip(weights, (miss, weight) => counts.Sum() * weight * miss * miss)];
        foreach (PricingMethod method in Stages.MethodsFor(patches))
        {
            KsTestResult result = patches.Test(new() { Pricing = method, Weighting = Weighting.SampleSize }, counts);
            Assert.Equal(parts.Sum(), result.Statistic, 1e-6);
            Close.Equal(parts, result.Residuals().Select(row => row.Contribution), 1e-6);
            Assert.All(Certificate.Check(result, RunContext.Silent), check => Assert.True(check.Passed, check.Check));
        }
    }

    [Fact]
    public void The_certificate_refuses_the_fit_of_the_other_weighting()
    {
        KsTestResult weighted = TwoBudgets([90, 10, 2, 0]);
        Fit other = weighted.Fit with { Mixture = TwoBudgets([90, 10, 2, 0], Weighting.Equal).Fit.Mixture };
        var forged = new KsTestResult(
            weighted.Description,
            weighted.Outcome,
            other,
            new Lazy<string>(""),
            null,
            default
        );
        Assert.False(
            Certificate.Check(forged, RunContext.Silent).Single(check => check.Check == "NoImprovingType").Passed
        );
    }

    [Theory]
    [InlineData(1, 50)]
    [InlineData(2, 50)]
    [InlineData(3, 1000)]
    [InlineData(4, 1_000_000)]
    [InlineData(5, 1_000_000_000)]
    public void Bounds_the_screen_and_threads_change_no_weighted_p_value(int seed, int mostPerPatch)
    {
        (PatchSet patches, double[] counts) = Uneven(seed, budgets: 7, mostPerPatch);
        KsTestResult test = patches.Test(new() { Weighting = Weighting.SampleSize }, counts);
        Assert.All(Certificate.Check(test, RunContext.Silent), check => Assert.True(check.Passed, check.Check));

        // A statistic in the middle of the replications leaves the bounds something to get wrong.
        var options = new BootstrapOptions { Replications = 100, Resampling = Resampling.Fitted };
        double[] sorted = [.. test.PValue(options with { Bound = BootstrapBound.None }).Distribution!.Order()];
        TestOutcome middling = test.Outcome with { SquaredDistance = (sorted[69] + sorted[70]) / 2 / test.Scale };
        test = new KsTestResult(test.Description, middling, test.Fit, new Lazy<string>(""), test.Problem, default);
        Assert.Equal(0.3, test.PValue(options, threads: 1).PValue);
        Assert.Equal(0.3, test.PValue(options, threads: 3).PValue);
        Assert.Equal(0.3, test.PValue(options with { Bound = BootstrapBound.Upper }).PValue);
    }

    [Fact]
    public void Gram_entries_are_the_same_with_and_without_lanes()
    {
        var layout = new OptionLayout(Enumerable.Repeat(2, 19));
        var metric = Metric.Of(Weighting.SampleSize, layout, [.. Enumerable.Range(1, 38).Select(count => (long)count)]);
        var random = new Random(1);
        int[][] types =
        [
            .. Enumerable.Range(0, 5).Select(_ => layout.Situations.Select(t => (2 * t) + random.Next(2)).ToArray()),
        ];
        double[] expected = [.. types.Select(type => type.Intersect(types[0]).Sum(option => metric[option]))];
        double[][] found = Array.ConvertAll([true, false], inLanes =>
        {
            var agreements = new TypeAgreements(metric, inLanes);
            var entries = new double[types.Length];
            int[] table = [.. types.SelectMany(type => type.Concat(new int[agreements.Stride - type.Length]))];
            agreements.Write(table, 0, 0, entries);
            return entries;
        });
        Assert.Equal(found[0], found[1]);
        Close.Equal(expected, found[0], 1e-12);
    }

    [Theory]
    [InlineData(29, "SampleSize", "Fitted", 64.5)]
    [InlineData(30, "Equal", "Sample", 30)]
    public void Auto_leaves_the_papers_test_only_under_30_choices(
        int choices,
        string weighting,
        string resampling,
        double n
    )
    {
        BootstrapResult result = TwoBudgets([60, 40, 20, choices - 20]).PValue();
        Assert.Equal(
            (weighting, resampling, "Paper", n),
            (result.Weighting, result.Resampling, result.TauRule, result.EffectiveSampleSize)
        );
        Assert.Equal(Math.Sqrt(Math.Log(n) / n), result.Tau!.Value, 1e-15);
    }

    [Fact]
    public void A_single_choice_is_tested_by_default_and_refused_by_the_papers_rule()
    {
        Assert.InRange(TwoBudgets([40, 60, 1, 0]).PValue().PValue!.Value, 0.3, 0.9);
        Assert.InRange(TwoBudgets([1, 0, 1, 0]).PValue().PValue!.Value, 0.1, 0.9);
        Stages.Fails("SampleTooSmall", () => TwoBudgets([40, 60, 1, 0], Weighting.Equal).PValue());
    }

    [Fact]
    public void A_weighted_result_is_stored_whole()
    {
        using var scratch = new Scratch();
        BootstrapResult written = TwoBudgets([90, 10, 2, 0]).PValue(new() { TauRule = TauRule.EffectiveSize });
        new ResultFile([written]).Write(scratch["r.json"], overwrite: false);
        var read = (BootstrapResult)Stored.Tests(scratch["r.json"]).Single();
        Assert.Equal(
            ("SampleSize", "Fitted", "EffectiveSize", 51.0),
            (read.Weighting, read.Resampling, read.TauRule, read.EffectiveSampleSize)
        );
        Assert.Equal(written.Statistic, read.Residuals().Sum(row => row.Contribution), 1e-9);
        Assert.All(Certificate.Check(read, RunContext.Silent), check => Assert.True(check.Passed));
    }

    /// <summary>The first patch of each budget lies below the other.</summary>
    private static KsTestResult TwoBudgets(double[] counts, Weighting weighting = Weighting.Auto)
    {
        double[][] prices =
        [
            [1, 2],
            [2, 1],
        ];
        return prices.Patches().Test(new() { Weighting = weighting }, counts);
    }

    /// <summary>The first budget has about one choice on each patch, and the others up to so many.</summary>
    private static (PatchSet Patches, double[] Counts) Uneven(int seed, int budgets, int mostPerPatch)
    {
        var random = new Random(seed);
        double[][] prices =
        [
            .. Designs
                .Prices(random, budgets, 2 + (seed % 2))
                .Select(budget => Array.ConvertAll(budget, price => price / budget.Sum())),
        ];
        PatchSet patches = prices.Patches();
        double[] counts =
        [
            .. patches.Patches.Select(patch => 1.0 + random.Next(patch.Period == "1" ? 2 : mostPerPatch)),
        ];
        return (patches, counts);
    }
}
