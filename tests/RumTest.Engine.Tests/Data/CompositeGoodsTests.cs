namespace RumTest.Tests.Data;

public sealed class CompositeGoodsTests
{
    [Fact]
    public void Shares_add_up_and_the_price_is_Stones_index()
    {
        BudgetData data = Designs.Data([
            new PeriodSample
            {
                Label = "1",
                Prices = [16, 7, 1],
                Shares = [0.1, 0.4, 0.5],
                Expenditure = [9],
            },
            new PeriodSample
            {
                Label = "2",
                Prices = [1, 5, 16],
                Shares = [0.2, 0.4, 0.4],
                Expenditure = [9],
            },
        ]);
        BudgetData merged = Merge(data, "ends=g0,g2");
        Assert.Equal(["ends", "g1"], merged.Goods);
        Assert.Equal(
            [2, 7, 0.6, 0.4, 8, 5, 0.6, 0.4],
            merged.Samples.SelectMany(sample => sample.Prices.Concat(sample.Shares)),
            (double a, double b) => Math.Abs(a - b) < 1e-12
        );
    }

    [Fact]
    public void The_units_of_a_good_do_not_matter()
    {
        BudgetData data = Designs.Data([.. new SimulatedPopulation(5, 5, 200, 0.8, 1).Draw(RunContext.Silent).Samples]);
        BudgetData rescaled = Designs.Data([
            .. data.Samples.Select(sample => sample with { Prices = [1000 * sample.Prices[0], .. sample.Prices[1..]] }),
        ]);
        double statistic = Merge(data, "rest=* a=g[01] b=g3").Test().Statistic;
        Assert.True(statistic > 0);
        Assert.Equal(statistic, Merge(rescaled, "a=g0,g1 b=g3 rest=g2,g4").Test().Statistic, 1e-8);
    }

    [Theory]
    [InlineData("a=g9", "GoodNotFound")]
    [InlineData("a=g0,g1 b=g2 c=*", "GoodNotFound")]
    [InlineData("a=g0,g1 b=g1", "InvalidGroup")]
    [InlineData("g2=g0,g1", "InvalidGroup")]
    [InlineData("a=*", "InvalidGroup")]
    public void A_faulty_grouping_is_refused(string groups, string id) =>
        Stages.Fails(id, () => Merge(Designs.Small(1, goods: 3), groups));

    private static BudgetData Merge(BudgetData data, string groups) =>
        CompositeGoods.Merge(
            data,
            groups
                .Split(' ')
                .Select(group => group.Split('='))
                .ToDictionary(group => group[0], group => group[1].Split(',')),
            RunContext.Silent
        );
}
