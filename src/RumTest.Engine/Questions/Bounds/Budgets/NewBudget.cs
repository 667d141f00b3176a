namespace RumTest.Questions;

/// <summary>A budget that was not observed: given outright, or as a period's with its prices changed.</summary>
internal sealed record NewBudget(double[] Prices, double Expenditure, string? From = null, double[]? Factors = null)
{
    /// <summary>The names of its settings, which a chart leaves out for shorter words.</summary>
    public static readonly string[] SettingNames = ["New prices", "Expenditure", "Change"];

    /// <summary>Budgets whose prices over expenditure agree this closely are the same but for rounding.</summary>
    private const double SameWithin = 1e-4;

    /// <summary>The plane p.q = 1.</summary>
    public double[] Plane => Array.ConvertAll(Prices, price => price / Expenditure);

    /// <param name="factors">One per good.</param>
    public static NewBudget Changed(BudgetData data, string from, double[] factors, PatchOptions options)
    {
        data.RequireCommonBudgets();
        PeriodSample period = data.Samples[BudgetWindows.IndexOf(data, from, "From")];
        RequireOnePerGood(data, factors, "PriceFactor");
        double expenditure = options.ExpenditureOf(period);
        return new NewBudget(
            [.. period.Prices.Zip(factors, (price, factor) => price * factor)],
            expenditure,
            period.Label,
            factors
        );
    }

    public static void RequireOnePerGood(BudgetData data, double[] numbers, string parameter)
    {
        if (numbers.Length != data.GoodCount)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidPrice",
                $"-{parameter} has {numbers.Length} numbers. "
                    + $"Give one for each of the goods {Wording.List(data.Goods)}, in that order.",
                numbers
            );
        }
    }

    /// <summary>As in "fuel x1.1".</summary>
    public static string ChangeInWords(IReadOnlyList<string> goods, IEnumerable<double> factors) =>
        string.Join(
            ", ",
            goods
                .Zip(factors)
                .Where(good => good.Second != 1)
                .Select(good => $"{good.First} x{Figures.Plain(good.Second)}")
                .DefaultIfEmpty("no change")
        );

    /// <summary>The observed budget that this one is, if any.</summary>
    public Budget? SameAs(PatchSet patches) =>
        patches
            .Budgets.SkipLast(1)
            .FirstOrDefault(budget =>
                budget.Prices.Zip(Plane).All(pair => Math.Abs((pair.First / pair.Second) - 1) < SameWithin)
            );

    public void DescribeIn(Provenance account, IReadOnlyList<string> goods)
    {
        if (From is not null)
        {
            account.AddLabel("From", From, "prices of ");
            account.AddSubject(SettingNames[2], ChangeInWords(goods, Factors!), "with ");
            return;
        }

        account.AddSubject(
            SettingNames[0],
            $"({string.Join(", ", Prices.Select(price => Figures.Plain(price)))})",
            "new prices "
        );
        account.AddSubject(SettingNames[1], Figures.Plain(Expenditure), "new expenditure ");
    }
}
