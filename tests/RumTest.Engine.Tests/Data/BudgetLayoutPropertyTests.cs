namespace RumTest.Tests.Data;

/// <summary>The same random choices, written in every layout, give the same statistic.</summary>
public sealed class BudgetLayoutPropertyTests : IDisposable
{
    private static readonly string[] Goods = ["a", "b", "c"];
    private static readonly BudgetImportOptions Diary = new()
    {
        HouseholdColumn = ["hh"],
        GoodColumn = "good",
        ClusterColumn = [""],
    };

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void EveryLayoutGivesTheSameStatistic(int seed)
    {
        var random = new Random(seed);
        Choice[] choices = Draw(random);
        Choice[] budgets = [.. choices.DistinctBy(choice => choice.Period)];
        const string Quantities = "quantity_a,quantity_b,quantity_c";
        const string Prices = "price_a,price_b,price_c";
        string plain = Csv($"period,{Quantities},{Prices}", choices, c => [c.Period, .. c.Bought, .. c.Priced]);
        double expected = Statistic(Read(plain, new()));
        Assert.True(expected > 0.01);

        random.Shuffle(choices);
        Line[] lines = [.. choices.SelectMany(LinesOf)];
        random.Shuffle(lines);
        string quarters = Csv($"qtr,year,{Quantities}", choices, c => [c.Quarter, c.Year, .. c.Bought]);
        string bare = Csv(null, choices, c => c.Bought);
        Dictionary<string, BudgetData> layouts = new()
        {
            ["intercepts"] = Read(
                Csv(null, choices, c => [.. c.Bought, .. c.Prices.Select(price => (object)(100 / price))]),
                new()
                {
                    QuantityColumn = Goods,
                    InterceptColumn = ["max*"],
                    PeriodFromPrices = true,
                },
                header: [.. Goods, "maxa", "maxb", "maxc"]
            ),
            ["bare matrices"] = Read(
                bare,
                new() { QuantityColumn = ["*"], PeriodFromPrices = true },
                Csv(null, choices, c => c.Priced),
                Goods
            ),
            ["prices with a header"] = Read(
                bare,
                new() { QuantityColumn = ["*"], PeriodFromPrices = true },
                Csv("price_c,price_a,price_b", choices, c => [c.Prices[2], c.Prices[0], c.Prices[1]]),
                Goods
            ),
            ["two columns in both tables"] = Read(
                quarters,
                new() { PeriodColumns = ["qtr", "year"] },
                Csv($"year,qtr,{Prices}", budgets, c => [c.Year, $"Q{c.Quarter}", .. c.Priced])
            ),
            ["one column in the prices"] = Read(
                quarters,
                new() { PeriodColumns = ["year", "qtr"] },
                Csv($"date,{Prices}", budgets, c => [$"{c.Year}-Q{c.Quarter}", .. c.Priced])
            ),
            ["two columns in long prices"] = Read(
                quarters,
                new() { PeriodColumns = ["year", "qtr"] },
                Csv(
                    "year,qtr,good,price",
                    budgets.SelectMany(c => Goods.Select((_, good) => new Line(c, good, 0))),
                    l => [l.Choice.Year, l.Choice.Quarter, Goods[l.Good], l.Price]
                )
            ),
            ["unit values"] = Read(
                Csv($"period,{Quantities},{Prices}", choices, c =>
                    [c.Period, .. c.Bought, .. c.Priced.Select((price, good) => c.Quantities[good] > 0 ? price : "")]
                ),
                new() { PriceSummary = PriceSummary.Mean }
            ),
            ["numeraire"] = Read(
                Csv($"period,{Quantities},price_a,price_c", choices, c =>
                    [c.Period, .. c.Bought, c.Prices[0] / c.Prices[1], c.Prices[2] / c.Prices[1]]
                ),
                new() { Numeraire = "b" }
            ),
            ["diary"] = Read(
                Csv("period,hh,good,quantity,price", lines, l =>
                    [l.Choice.Period, l.Choice.Id, Goods[l.Good], l.Quantity, l.Price]
                ),
                Diary
            ),
            ["diary of spending"] = Read(
                Csv("period,hh,good,spending", lines, l =>
                    [l.Choice.Period, l.Choice.Id, Goods[l.Good], l.Quantity * l.Price]
                ),
                Diary,
                Csv("period,a,b,c", budgets, c => [c.Period, .. c.Priced])
            ),
            ["group"] = Read(
                Csv($"sex,period,{Quantities},{Prices}", choices, c => ["f", c.Period, .. c.Bought, .. c.Priced]),
                new() { GroupBy = ["sex"] }
            ),
        };

        Assert.All(layouts, layout => Assert.Equal(expected, Statistic(layout.Value), 1e-7));
        Assert.Empty(_warnings);
    }

    private static double Statistic(BudgetData data) =>
        data.Test(new TestOptions { Estimator = Estimator.Frequency }).Statistic;

    /// <summary>Each spends 100, mostly on what is dear, and some buy none of a good.</summary>
    private static Choice[] Draw(Random random)
    {
        List<Choice> choices = [];
        for (int period = 0; period < 6; period++)
        {
            double[] prices = [.. Goods.Select(_ => 1 + (2 * random.NextDouble()))];
            for (int id = 1; id <= 30; id++)
            {
                double[] weights = Array.ConvertAll(prices, price => Math.Pow(price, 8) * random.NextDouble());
                weights[id % 3] *= id % 5 == 0 ? 0 : 1;
                double[] quantities = [.. weights.Zip(prices, (weight, price) => 100 * weight / weights.Sum() / price)];
                choices.Add(new Choice(period, id, prices, quantities));
            }
        }

        return [.. choices];
    }

    /// <summary>Two purchases of each good that was bought, and no row for the others.</summary>
    private static IEnumerable<Line> LinesOf(Choice choice) =>
        choice
            .Quantities.SelectMany(
                (quantity, good) => new Line[] { new(choice, good, quantity / 4), new(choice, good, quantity * 0.75) }
            )
            .Where(line => line.Quantity > 0);

    private static string Csv<T>(string? header, IEnumerable<T> rows, Func<T, object[]> cells)
    {
        IEnumerable<string> lines = rows.Select(row => string.Join(',', cells(row).Select(Cell.OfValue)));
        return string.Join('\n', header is null ? lines : lines.Prepend(header));
    }

    private BudgetData Read(string text, BudgetImportOptions options, string? prices = null, string[]? header = null) =>
        Reference.Table(
            _scratch.Write("households.csv", text),
            new TableOptions { Header = header },
            options,
            prices is null ? null : _scratch.Write("prices.csv", prices),
            _warnings
        );

    private sealed record Choice(int Period, int Id, double[] Prices, double[] Quantities)
    {
        public int Year => 1999 + (Period / 4);

        public int Quarter => 1 + (Period % 4);

        public object[] Bought => [.. Quantities.Cast<object>()];

        public object[] Priced => [.. Prices.Cast<object>()];
    }

    private sealed record Line(Choice Choice, int Good, double Quantity)
    {
        public double Price => Choice.Prices[Good];
    }
}
