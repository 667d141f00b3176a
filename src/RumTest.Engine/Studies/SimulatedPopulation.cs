using System.Globalization;

namespace RumTest.Studies;

/// <summary>
/// Repeated cross-sections of one population. Rational households have CES utility with tastes and an elasticity of
/// their own. The others are drawn to whatever is dear, which no utility explains. Expenditure follows income.
/// </summary>
internal sealed record SimulatedPopulation(int Periods, int Goods, int Households, double IrrationalShare, int Seed)
{
    public const string WayToLess = "Lower -HouseholdCount, -PeriodCount or -GoodCount.";

    private const double PriceSpread = 0.3;
    private const double TasteSpread = 0.5;

    /// <summary>
    /// A share grows with its price to this power among the irrational, and to one less the elasticity among the
    /// rational.
    /// </summary>
    private const double IrrationalPower = 10;

    public BudgetData Draw(RunContext context)
    {
        long rows = (long)Periods * Households;
        if (rows > Limits.Rows || rows * Goods > 10L * Limits.Rows)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyRows",
                $"That is past the limit of {Limits.Rows:N0} rows, or ten times as many shares. " + WayToLess
            );
        }

        // A household has its shares, an expenditure and an income.
        long bytes = rows * (Goods + 2) * sizeof(double);
        MemoryShortage.Require(bytes, $"{rows:N0} households with {Goods} goods", WayToLess);

        string[] goods = [.. Enumerable.Range(1, Goods).Select(good => $"good{good}")];
        var labels = Enumerable.Range(1, Periods).Select(period => period.ToString(CultureInfo.InvariantCulture));
        PeriodSample[] samples = [.. labels.Select(label => DrawPeriod(label, context))];
        return new BudgetData(goods, samples, [], new DataOrigin($"Simulated, seed {Seed}"));
    }

    private PeriodSample DrawPeriod(string label, RunContext context)
    {
        var random = new RandomStream(Seed, "population " + label);
        var logPrices = new double[Goods];
        foreach (ref double logPrice in logPrices.AsSpan())
        {
            logPrice = PriceSpread * random.NextNormal();
        }

        // Equal geometric means make the budgets cross.
        double level = logPrices.Average();
        double[] prices = Array.ConvertAll(logPrices, logPrice => Math.Round(Math.Exp(logPrice - level), 3));
        var shares = new double[Households * Goods];
        var expenditure = new double[Households];
        var income = new double[Households];
        for (int household = 0; household < Households; household++)
        {
            context.ThrowIfCancelled();
            double logIncome = 0.4 * random.NextNormal();
            income[household] = Math.Round(150 * Math.Exp(logIncome), 2);
            double logExpenditure = (0.8 * logIncome) + (0.2 * random.NextNormal());
            expenditure[household] = Math.Round(100 * Math.Exp(logExpenditure), 2);
            DrawShares(ref random, prices, shares.AsSpan(household * Goods, Goods));
        }

        return new PeriodSample
        {
            Label = label,
            Prices = prices,
            Shares = shares,
            Expenditure = expenditure,
            Instrument = income,
        };
    }

    private void DrawShares(ref RandomStream random, double[] prices, Span<double> shares)
    {
        double elasticity = 0.2 + random.NextDouble();
        double power = random.NextDouble() < IrrationalShare ? IrrationalPower : 1 - elasticity;
        double total = 0;
        for (int good = 0; good < Goods; good++)
        {
            double taste = Math.Exp(TasteSpread * random.NextNormal());
            shares[good] = taste * Math.Pow(prices[good], power);
            total += shares[good];
        }

        foreach (ref double share in shares)
        {
            share = Math.Round(share / total, 6);
        }
    }
}
