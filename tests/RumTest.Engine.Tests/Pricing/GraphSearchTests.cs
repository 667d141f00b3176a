namespace RumTest.Tests.Pricing;

public class GraphSearchTests
{
    private static Lazy<IPricer> NoFallback => new(() => throw new InvalidOperationException("The search gave up."));

    [Theory]
    [MemberData(nameof(Designs.Seeds), 20, MemberType = typeof(Designs))]
    public void The_search_finds_the_best_of_all_types_and_hands_over_past_its_limit(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        var model = patches.Rankings();
        int[][] types = BruteForce.RationalTypes(patches);
        var stored = new Lazy<IPricer>(() => new GraphPricer(model.Capabilities.Graph!(1000, RunContext.Silent)!));
        IPricer[] pricers =
        [
            model.Capabilities.GraphSearch!(NoFallback),
            new BudgetOrderSearch(model.Sets, stored, widestLayer: 0),
        ];
        var random = new Random(seed);
        foreach (int digits in new[] { 15, 15, 1, 0 })
        {
            double[] scores = [.. Designs.Scores(random, patches.PatchCount).Select(x => Math.Round(2 * x, digits))];
            double best = types.Max(type => type.Sum(option => scores[option]));
            foreach (IPricer pricer in pricers)
            {
                var type = new int[patches.PeriodCount];
                Priced priced = pricer.Price(scores, 0, type, CancellationToken.None);
                Assert.Contains(types, rational => rational.SequenceEqual(type));
                Assert.Equal(best, type.Sum(option => scores[option]), 1e-12);
                Assert.InRange(priced.Ceiling, best - 1e-14, best + 2e-12);
            }
        }

        Assert.True(stored.IsValueCreated);
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 12, MemberType = typeof(Designs))]
    public void Proposed_types_lead_to_the_projection_of_brute_force(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        KsTestResult test = patches.Test();
        var model = patches.Rankings();
        Metric metric = test.Fit.Metric;
        var projector = new Projector(
            metric,
            model.Capabilities.GraphSearch!(NoFallback),
            Simd.Best,
            new Proposer(model.Rule, model.Capabilities.LocalSearch!(), metric)
        );
        projector.Project(test.Fit.Estimate, StopRule.Never, RunContext.Silent);
        double[] expected = BruteForce.Residual(BruteForce.RationalTypes(patches), test.Fit.Estimate);
        Close.Equal(expected, projector.Residual.ToArray(), 1e-7);
    }

    /// <summary>The figure is that of the stored graph with one type priced at a time.</summary>
    [Fact]
    public void A_large_fit_has_the_same_bits_on_any_number_of_threads()
    {
        var design = new BudgetDesign(new SimulatedPopulation(18, 3, 500, 0.3, 1).Draw(RunContext.Silent).Patches());
        KsTestResult alone = KsTest.Run(design, new(), new RunContext { Threads = 1 });
        KsTestResult shared = KsTest.Run(design, new(), new RunContext { Threads = 3 });
        Assert.Equal(130.891828286, alone.Statistic, 1e-8);
        Assert.True(alone.Fit.Mixture.Types.Length > CholeskyFactor.LargestUnshared);
        Assert.Equal(alone.Fit.Mixture.Weights, shared.Fit.Mixture.Weights);
    }
}
