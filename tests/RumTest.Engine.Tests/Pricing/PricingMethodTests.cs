namespace RumTest.Tests.Pricing;

public class PricingMethodTests
{
    [Theory]
    [MemberData(nameof(Designs.Seeds), 12, MemberType = typeof(Designs))]
    public void All_methods_give_the_same_statistic_and_p(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        var options = new BootstrapOptions { Replications = 24, Tightening = Tightening.Sampled };
        BootstrapResult expected = patches.Test().PValue(options with { Bound = BootstrapBound.None });
        foreach (PricingMethod method in Stages.MethodsFor(patches))
        {
            BootstrapResult actual = patches.Test(new() { Pricing = method }).PValue(options);
            Assert.Equal(expected.Statistic, actual.Statistic, 1e-8);
            Assert.Equal(expected.PValue, actual.PValue);
        }
    }

    [Theory]
    [InlineData(PricingMethod.Enumerate, 7)]
    [InlineData(PricingMethod.Mip, 7)]
    [InlineData(PricingMethod.Heuristic, 7)]
    [InlineData(PricingMethod.Heuristic, 10)]
    [InlineData(PricingMethod.Heuristic, 15)]
    public void Survey_windows_match_the_reference(PricingMethod method, int length) =>
        Assert.All(
            Reference.SurveyRows("fes-windows").Where(row => row.Length == length).Take(length == 15 ? 3 : 100),
            row => Assert.Equal(row.Number("statistic"), row.Window.Test(new() { Pricing = method }).Statistic, 1e-5)
        );

    [Theory]
    [InlineData(PricingMethod.Heuristic)]
    [InlineData(PricingMethod.TwoGoods)]
    public void Pricers_that_learn_give_the_same_bits_on_any_number_of_threads(PricingMethod method)
    {
        KsTestResult test = Designs.Small(1, goods: 2).Test(new() { Pricing = method });
        var options = new BootstrapOptions { Replications = 140, Bound = BootstrapBound.None };
        Assert.Equal(test.PValue(options, threads: 1).Distribution, test.PValue(options, threads: 3).Distribution);
    }

    [Fact]
    public void The_integer_programme_sees_a_gain_far_below_a_solvers_tolerance()
    {
        var model = new double[][] { [1, 2], [2, 1] }.Patches().Rankings();
        var type = new int[2];
        Priced priced = new MipPricer(new OrderingProgramme(model.Rule)).Price(
            [0.3, -0.3, 0.3 + 2e-11, -0.3],
            1e-11,
            type,
            CancellationToken.None
        );
        Assert.Equal([1, 2], type);
        Assert.InRange(priced.Ceiling, priced.Score, 2.2e-11);
    }

    [Fact]
    public void The_pool_reuses_types_and_drops_the_stalest()
    {
        var inner = new CountingPricer();
        var pool = new PooledPricer(new OptionLayout([3]), inner, capacity: 2);
        int[] calls = Array.ConvertAll([0, 1, 0, 2, 0, 1], wanted =>
        {
            pool.Price(
                [.. Enumerable.Range(0, 3).Select(option => option == wanted ? 1.0 : -1)],
                0,
                new int[1],
                CancellationToken.None
            );
            return inner.Calls;
        });
        Assert.Equal([1, 2, 2, 3, 3, 4], calls);
    }

    [Theory]
    [InlineData(2, "TwoGoods")]
    [InlineData(3, "Heuristic")]
    public void Auto_moves_on_when_the_graph_is_past_its_limit(int goods, string fallback)
    {
        PatchSet patches = new SimulatedPopulation(8, goods, 100, 0.5, 1).Draw(RunContext.Silent).Patches();
        KsTestResult result = patches.Test(new() { MaxStates = 9 });
        Assert.Equal(fallback, result.Pricing);
        Assert.Equal(patches.Test().Statistic, result.Statistic, 1e-8);
        Stages.Fails("GraphTooLarge", () => patches.Test(new() { MaxStates = 9, Pricing = PricingMethod.Graph }));
    }

    [Fact]
    public void Methods_that_do_not_apply_say_so()
    {
        PatchSet patches = Designs.Small(3, goods: 4, periods: 10).Patches();
        Stages.Fails("NotTwoGoods", () => patches.Test(new() { Pricing = PricingMethod.TwoGoods }));
        Stages.Fails("TooManyTypes", () => patches.Test(new() { Pricing = PricingMethod.Enumerate }));
    }

    [Fact]
    public void The_minimum_cut_matches_the_experiment()
    {
        BudgetData data = Reference.Experiment();
        Assert.All(Reference.Rows("experiment"), row =>
            Assert.Equal(
                row.Number("statistic"),
                BudgetWindows
                    .Between(data, row["first"], row["last"])
                    .Test(new() { Pricing = PricingMethod.TwoGoods })
                    .Statistic,
                1e-5
            )
        );
    }

    [Fact]
    public void Fifty_budget_lines_give_the_projection_on_the_short_description_of_the_cone()
    {
        PatchSet patches = Reference.Table(TestFiles.InRepository("tests/reference/two-goods-50.csv")).Patches();
        KsTestResult result = patches.Test();
        Assert.Equal((2361, "TwoGoods"), (result.PatchCount, result.Pricing));
        Assert.Equal(3000 * ShortDescription.SquaredDistance(patches, result.Fit.Estimate), result.Statistic, 1e-5);
        Assert.Equal(5983.106693, result.Statistic, 1e-5);
    }

    private sealed class CountingPricer : IPricer
    {
        public int Calls { get; private set; }

        public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
        {
            Calls++;
            type[0] = scores.IndexOf(1);
            return Priced.Exact(1);
        }
    }
}
