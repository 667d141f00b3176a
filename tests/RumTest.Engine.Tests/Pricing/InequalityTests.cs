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

    /// <summary>The floor of the first scores also serves the later ones.</summary>
    [Theory]
    [MemberData(nameof(Designs.Seeds), 12, MemberType = typeof(Designs))]
    public void A_floor_from_the_linear_programme_drops_no_best_ranking(int seed)
    {
        var random = new Random(seed);
        ulong[] offered =
        [
            .. BitSet
                .All(9)
                .Subsets()
                .Where(menu => menu.Size() == 2 || (menu.Size() == 3 && random.Next(12) < seed % 4)),
        ];
        MenuSample[] samples = Array.ConvertAll(offered, menu => new MenuSample(
            menu,
            [new MenuChoice(menu.First(), 0, 1)]
        ));
        var data = new ChoiceData(null, [.. "abcdefghi".Select(name => $"{name}")], samples, false, new("test"));
        TypeSet types = new MenuDesign(data).Types(
            seed % 3 == 0 ? TypeRequest.Of(Axiom.Sarp, ["e>a>c"]) : null,
            RunContext.Silent
        );
        var stored = new GraphPricer(types.Capabilities.Graph!(1000, RunContext.Silent)!);
        double[] first = Designs.Scores(random, types.Layout.OptionCount);
        var ceiling = new LinearCeiling(new(types.Capabilities.Rule!), first, CancellationToken.None);
        var menus = (MenuDomain)types.Domain;
        var noFallback = new Lazy<IPricer>(() => throw new InvalidOperationException("The search gave up."));
        var search = new MenuOrderSearch(menus, types.Capabilities.Rule!, new IdleValues(menus), noFallback)
        {
            NarrowLayer = 1,
            Attempts = [(1, seed % 2 == 0), (2, true), (1000, false)],
        };
        for (int trial = 0; trial < 8; trial++)
        {
            double[] scores =
            [
                .. first.Zip(Designs.Scores(random, first.Length), (old, change) => old + (trial * change / 10)),
            ];
            var type = new int[offered.Length];
            double best = stored.Price(scores, double.PositiveInfinity, type, CancellationToken.None).Score;
            Priced priced = search.Price(scores, double.PositiveInfinity, type, CancellationToken.None);
            Assert.True(types.Admits(type));
            Assert.Equal(best, Vectors.SumAt(scores, type), 1e-11);
            Assert.InRange(priced.Ceiling, best - 1e-13, best + 1e-11);
            Assert.InRange(ceiling.Of(scores), best - 1e-13, trial == 0 ? best + 1 : double.MaxValue);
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

    /// <summary>Leaves local search blind, so that it cannot find the best ranking for the exact search.</summary>
    private sealed class IdleValues(MenuDomain menus) : RankingValues(menus.Members.Count)
    {
        public override void Prepare(ReadOnlySpan<double> scores, Team team) { }

        public override double Earn(int member, ulong above, ulong beneath) => 0;

        public override bool TryPick(ReadOnlySpan<int> ranking, ReadOnlySpan<double> scores, Span<int> type) => false;
    }
}
