namespace RumTest.Tests.Estimation;

public class BalanceTests
{
    [Theory]
    [InlineData(Estimator.Frequency)]
    [InlineData(Estimator.Kernel)]
    [InlineData(Estimator.ControlFunction)]
    public void A_window_has_the_statistic_of_the_same_weights_given_by_hand(Estimator estimator)
    {
        BudgetData window = BudgetWindows.Between(Drifting(), "2", "5");
        (string Cell, double Weight)[][] rows =
        [
            .. window.Samples.Select(period => period.Cells!.Names.Zip(period.Cells.SurveyWeights!).ToArray()),
        ];
        (string Cell, double Weight)[] pooled = [.. rows.SelectMany(own => own)];
        BudgetData byHand = Designs.Data([
            .. window.Samples.Zip(rows, (period, own) =>
                period with
                {
                    Cells = null,
                    Weight = [.. own.Select(row => row.Weight * ShareOf(row.Cell, pooled) / ShareOf(row.Cell, own))],
                }
            ),
        ]);
        var options = new TestOptions { Estimator = estimator };
        Assert.Equal(byHand.Test(options).Statistic, window.Test(options).Statistic, 1e-8);
        Assert.True(window.Test(options).Statistic > 0);
        double[] weights = byHand.Samples[0].Weight!;
        Assert.Equal(
            Math.Pow(weights.Sum(), 2) / weights.Sum(weight => weight * weight),
            window.Balance[0].EffectiveSampleSize,
            1e-8
        );

        static double ShareOf(string cell, (string Cell, double Weight)[] among) =>
            among.Where(row => row.Cell == cell).Sum(row => row.Weight) / among.Sum(row => row.Weight);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_resample_is_balanced_again(bool clustered)
    {
        // The cell decides the choice, so balanced menus have equal shares in any resample.
        string[] menus = ["a b", "a b c", "a b d"];
        IEnumerable<string> lines =
            from t in Enumerable.Range(0, 3)
            from person in Enumerable.Range(0, 60)
            let isYoung = person % 6 <= 2 * t
            select $"{menus[t]},{(isYoung ? "a,young" : "b,old")},{person}";
        ChoiceData data = Read($"menu,choice,age,id\n{string.Join('\n', lines)}", clustered ? ["id"] : [""]);
        ChoiceSample sample = new MenuDesign(data).Estimate(new(), RunContext.Silent);
        DrawReader read = sample.Resample(1, 8, RunContext.Silent).CreateReader();
        var draw = new double[sample.Estimate.Length];
        HashSet<double> pooledShares = [];
        for (int replication = 0; replication < 20; replication++)
        {
            read(replication, draw);
            Close.Equal([draw[0], draw[0]], [draw[2], draw[5]], 1e-12);
            pooledShares.Add(Math.Round(draw[0], 9));
        }

        Assert.True(pooledShares.Count > 5);
        Close.Equal([0.5, 0.5, 0.5], [sample.Estimate[0], sample.Estimate[2], sample.Estimate[5]], 1e-12);
    }

    [Fact]
    public void A_lacking_cell_is_named_with_its_menu() =>
        Assert.Matches(
            "menu 'a b c'.*cell 'old'",
            Stages.Fails("EmptyCell", () => Read("menu,choice,age\na b,a,old\na b,b,young\na b c,a,young", [""])).Message
        );

    private static ChoiceData Read(string text, string[] clusters)
    {
        using var scratch = new Scratch();
        return ChoiceTableReader.Read(
            scratch.Write("menus.csv", text),
            new() { BalanceColumn = ["age"], ClusterColumn = clusters },
            new(),
            RunContext.Silent
        )[0];
    }

    private static BudgetData Drifting()
    {
        var random = new Random(1);
        return Designs.Data([
            .. new SimulatedPopulation(6, 3, 150, 0.4, 1)
                .Draw(RunContext.Silent)
                .Samples.Select((period, t) => period with
                {
                            Cells = new(
                                [.. period.Expenditure.Select(_ => $"{Math.Min(2, random.Next(3 + t))}")],
                                [.. period.Expenditure.Select(_ => 0.5 + random.NextDouble())]
                            ),
                        }
                ),
        ]);
    }
}
