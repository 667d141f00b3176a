namespace RumTest.Tests.Support;

/// <summary>Seeded random inputs.</summary>
internal static class Designs
{
    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    public static double[][] Prices(Random random, int budgets, int goods) =>
        [
            .. Enumerable
                .Range(0, budgets)
                .Select(_ => Enumerable.Range(0, goods).Select(_ => Math.Exp(random.NextDouble() - 0.5)).ToArray()),
        ];

    /// <summary>Two to six goods on few enough budgets to list every type. Every other seed has exact ties.</summary>
    public static BudgetData Small(int seed, int? goods = null, int? periods = null)
    {
        var random = new Random(seed);
        int goodCount = goods ?? 2 + (seed / 2 % 5),
            periodCount =
                periods
                ?? (
                    goodCount == 2 ? 6
                    : goodCount == 3 ? 5
                    : 4
                );
        bool ties = seed % 2 == 0;
        double[][] prices = Prices(random, periodCount, goodCount);
        return Data([
            .. prices.Select(
                (budget, t) =>
                {
                    double[] used = ties ? Array.ConvertAll(budget, _ => (double)random.Next(1, 5)) : budget;
                    double[][] shares =
                    [
                        .. Enumerable
                            .Range(0, 30)
                            .Select(_ =>
                                Normalised(
                                    used.Select(price =>
                                        ties
                                            ? price * random.Next(0, 3)
                                            : Math.Pow(price, 4) * -Math.Log(1 - random.NextDouble())
                                    )
                                )
                            ),
                    ];
                    return new PeriodSample
                    {
                        Label = $"{t + 1}",
                        Prices = used,
                        Shares = [.. shares.SelectMany(row => row)],
                        Expenditure = [.. shares.Select(_ => 12.0)],
                    };
                }
            ),
        ]);
    }

    public static BudgetData Data(PeriodSample[] samples, string[]? clusters = null) =>
        new([.. samples[0].Prices.Select((_, good) => $"g{good}")], samples, clusters ?? [], new DataOrigin("test"));

    public static double[] Scores(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];

    private static double[] Normalised(IEnumerable<double> amounts)
    {
        double[] all = [.. amounts];
        all[0] += all.Sum() == 0 ? 1 : 0;
        return [.. all.Select(amount => amount / all.Sum())];
    }
}
