namespace RumTest.Tests.Pricing;

public class InequalityTests
{
    [Theory]
    [MemberData(nameof(Designs.Seeds), 12, MemberType = typeof(Designs))]
    public void The_search_over_menus_finds_the_best_ranking(int seed)
    {
        var menus = RandomMenus.Of(seed);
        bool prefers = seed % 3 == 0;
        TypeSet types = new MenuDesign(menus.Data).Types(
            prefers ? TypeRequest.Of(Axiom.Sarp, ["e>a>c"]) : null,
            RunContext.Silent
        );
        int[][] listed =
        [
            .. menus.Ranks.Where(rank => !prefers || (rank[4] < rank[0] && rank[0] < rank[2])).Select(menus.PicksOf),
        ];
        IPricer search = types.Capabilities.GraphSearch!(
            new(() => types.Plan(RunContext.Silent, PricingMethod.Mip).CreatePricer())
        );
        var random = new Random(seed);
        for (int trial = 0; trial < 10; trial++)
        {
            double[] scores = Designs.Scores(random, types.Layout.OptionCount);
            int[] best = search.Best(scores, types.Layout.SituationCount, RunContext.Silent);
            Assert.True(types.Admits(best));
            Assert.Equal(listed.Max(type => Vectors.SumAt(scores, type)), Vectors.SumAt(scores, best), 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 12, MemberType = typeof(Designs))]
    public void The_inequalities_on_menus_never_bound_the_distance_too_high(int seed)
    {
        KsTestResult test = RandomMenus.Of(seed).Test(seed % 2 == 0 ? TypeRequest.Of(Axiom.Warp) : null);
        var relaxation = Relaxation.For(test.Fit.Types.Capabilities, test.Fit.Metric);
        double bound = relaxation.Start(test.Fit.Estimate);
        for (int round = 0; round < 30; round++)
        {
            bound = Math.Max(bound, relaxation.Raise(test.Fit.Estimate));
        }

        Assert.InRange(bound, test.SquaredDistance / 4, test.SquaredDistance + 1e-12);
    }

    [Fact]
    public void Thirty_alternatives_on_sparse_menus_are_proven() =>
        Assert.Equal(
            0.387061,
            KsTest.Run(new MenuDesign(Stored.Menus("sparse-30.csv")), new(), RunContext.Silent).Statistic,
            1e-6
        );
}
