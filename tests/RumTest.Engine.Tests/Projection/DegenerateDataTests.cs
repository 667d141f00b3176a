namespace RumTest.Tests.Projection;

public sealed class DegenerateDataTests
{
    [Fact]
    public void All_pairs_from_a_rational_population_give_zero_and_its_certificate()
    {
        KsTestResult test = KsTest.Run(new MenuDesign(Stored.Menus("pairs-30.csv")), new(), RunContext.Silent);
        Assert.Equal(0, test.Statistic);
        Assert.All(Certificate.Check(test, RunContext.Silent), check => Assert.True(check.Passed, check.Check));
    }

    [Fact]
    public void An_interval_converges_where_many_types_all_but_tie()
    {
        BudgetData data = new SimulatedPopulation(7, 4, 400, 0, 3).Draw(RunContext.Silent);
        var asked = new IntervalOptions(0.95, new() { Replications = 20 });
        Assert.All(
            DemandBounds.Of(data, new([1.05, 0.9, 1, 1.1], 100), new() { Interval = asked }, RunContext.Silent),
            bound => Assert.True(bound.ConfidenceLower <= bound.LowerShare && bound.UpperShare <= bound.ConfidenceUpper)
        );
    }
}
