namespace RumTest.Tests.Inference;

public class StatisticTests
{
    [Fact]
    public void Every_survey_window_matches_the_reference()
    {
        ReferenceRow[] rows = Reference.SurveyRows("fes-windows");
        Assert.Equal(147, rows.Length);
        Assert.All(rows, row =>
        {
            KsTestResult result = row.Window.Test();
            Assert.Equal(row.Whole("patches"), result.PatchCount);
            Assert.Equal(row.Number("statistic"), result.Statistic, 1e-5);
        });
    }

    [Fact]
    public void The_experiment_with_its_ties_matches_the_reference()
    {
        BudgetData data = Reference.Experiment();
        Assert.Equal(1749, data.Patches().TieCount);
        Assert.All(Reference.Rows("experiment"), row =>
        {
            KsTestResult result = BudgetWindows.Between(data, row["first"], row["last"]).Test();
            Assert.Equal((row.Whole("patches"), "Frequency"), (result.PatchCount, result.Estimator));
            Assert.Equal(row.Number("statistic"), result.Statistic, 1e-5);
        });
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 10, MemberType = typeof(Designs))]
    public void Units_and_the_order_of_goods_periods_and_rows_do_not_matter(int seed)
    {
        int goods = 2 + (seed % 5);
        BudgetData data = new SimulatedPopulation(5, goods, 120, 0.9, seed).Draw(RunContext.Silent);
        var random = new Random(seed);
        int[] goodOrder = Shuffled(goods),
            rowOrder = Shuffled(120);
        double[] units = [.. goodOrder.Select(_ => Math.Pow(10, (8 * random.NextDouble()) - 4))];
        BudgetData other = Designs.Data([
            .. Shuffled(5)
                .Select(t => data.Samples[t])
                .Select(sample =>
                    sample with
                    {
                        Prices = [.. goodOrder.Select(good => sample.Prices[good] * units[good])],
                        Shares =
                        [
                            .. rowOrder.SelectMany(row =>
                                goodOrder.Select(good => sample.Shares[(row * goods) + good])
                            ),
                        ],
                        Expenditure = [.. rowOrder.Select(row => sample.Expenditure[row])],
                        Instrument = [.. rowOrder.Select(row => sample.Instrument![row])],
                    }
                ),
        ]);

        BootstrapResult expected = data.Test().PValue(new() { Replications = 100 }),
            actual = other.Test().PValue(new() { Replications = 100 });
        Assert.True(expected.Statistic > 0);
        Assert.Equal(expected.Statistic, actual.Statistic, 1e-8);
        Assert.Equal(expected.PValue, actual.PValue);

        int[] Shuffled(int count) => [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];
    }

    [Fact]
    public void Two_crossing_budgets_give_the_distance_worked_out_by_hand()
    {
        // The violation is (1, -1, 1, -1).pi = 0.4 + 0.2, and that normal has squared length 4.
        KsTestResult result = new double[][] { [1, 2], [2, 1] }
            .Patches()
            .Test(counts: [70, 30, 60, 40]);
        Assert.Equal(200 * 0.6 * 0.6 / 4, result.Statistic, 1e-10);
    }

    [Theory]
    [InlineData("InvalidCount", new[] { 1.0, 2, 3 })]
    [InlineData("InvalidCount", new[] { 1, 2, 3, 0.5 })]
    [InlineData("InvalidCount", new[] { 1.0, 2, 3, -1 })]
    [InlineData("InvalidCount", null)]
    [InlineData("EmptyPeriod", new[] { 1.0, 2, 0, 0 })]
    public void Bad_counts_are_refused(string id, double[]? counts) =>
        Stages.Fails(id, () => new double[][] { [1, 2], [2, 1] }
                .Patches()
                .Test(counts: counts));
}
