using System.Text.RegularExpressions;

namespace RumTest.Data.Import.Hints;

/// <summary>Columns that look like amounts of goods, and like their prices or intercepts in that order.</summary>
internal sealed partial record GoodsGuess(AmountKind Kind, int[] Amounts, int[] Prices, bool AreIntercepts)
{
    /// <summary>The searches go through pairs or quadruples of columns.</summary>
    private const int MostNames = 300;
    private const int MostColumnsOfALaboratory = 12;

    private static readonly string[] PricePrefixes = ["price", "lnp", "logp", "ln_p", "log_p", "lp", "cpi", "uv", "p"];
    private static readonly string[] PriceSuffixes = ["price", "uv", "p"];
    private static readonly string[] InterceptMarks = ["intercept", "max", "int"];

    /// <summary>A pattern for each set of columns, such as s* and p*, where it is known.</summary>
    public (string Amounts, string Prices)? Patterns { get; init; }

    public static GoodsGuess? Of(TableSample sample) => OnALine(sample) ?? ByNames(sample);

    /// <summary>Two quantities and two intercepts, whatever their names: x / a + y / b is 1.</summary>
    private static GoodsGuess? OnALine(TableSample sample)
    {
        const double Slack = 0.02;
        const int FewestBudgets = 3;
        int[] columns = sample.Names.Length > MostColumnsOfALaboratory ? [] : sample.Named(_ => true);
        IEnumerable<GoodsGuess> guesses =
            from x in columns
            from y in columns
            where x < y
            from a in columns.Except([x, y])
            from b in columns.Except([x, y, a])
            where
                sample.Mostly(row =>
                    Math.Abs((row[x].Number / row[a].Number) + (row[y].Number / row[b].Number) - 1) < Slack
                )
            where sample.Distinct([a, b]) >= FewestBudgets && sample.Distinct([a]) > 1 && sample.Distinct([b]) > 1
            where
                !sample.Mostly(row => row[x].Number / row[a].Number < Slack)
                && !sample.Mostly(row => row[y].Number / row[b].Number < Slack)
            select new GoodsGuess(AmountKind.Quantity, [x, y], [a, b], AreIntercepts: true);
        return guesses.FirstOrDefault();
    }

    /// <summary>The two families of names that share the most stems, of which one is marked as prices.</summary>
    private static GoodsGuess? ByNames(TableSample sample)
    {
        int[] numeric = [.. sample.Named(_ => true).Take(MostNames).Where(sample.HasNumbers)];
        IEnumerable<(string Before, string After)> families = PricePrefixes
            .Concat(InterceptMarks)
            .SelectMany(mark => new[] { (mark + "_", ""), (mark + ".", ""), (mark + " ", ""), (mark, "") })
            .Concat(
                PriceSuffixes
                    .Concat(InterceptMarks)
                    .SelectMany(mark => new[] { ("", "_" + mark), ("", "." + mark), ("", " " + mark), ("", mark) })
            );
        return families
            .SelectMany(family => BesidePrices(sample, numeric, family.Before, family.After))
            .OrderByDescending(guess => guess.Amounts.Length)
            .ThenByDescending(guess => guess.Kind == AmountKind.Quantity)
            .FirstOrDefault();
    }

    private static IEnumerable<GoodsGuess> BesidePrices(TableSample sample, int[] numeric, string before, string after)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        string[] names = sample.Names;
        bool areIntercepts = InterceptMarks.Contains((before + after).Trim('_', '.', ' '));
        int[] prices = Array.FindAll(numeric, column =>
            names[column].Length > before.Length + after.Length
            && names[column].StartsWith(before, AnyCase)
            && names[column].EndsWith(after, AnyCase)
        );
        IEnumerable<(string Pattern, int Amount, int Price)> pairs =
            from price in prices
            let stem = names[price][before.Length..^after.Length]
            from amount in numeric
            let at = names[amount].EndsWith(stem, AnyCase)
                ? names[amount].Length - stem.Length
                : names[amount].IndexOf(stem, AnyCase)
            where amount != price && at >= 0
            select ($"{names[amount][..at]}*{names[amount][(at + stem.Length)..]}", amount, price);
        foreach (IGrouping<string, (string, int Amount, int Price)> family in pairs.GroupBy(pair => pair.Pattern))
        {
            int[] amounts = [.. family.Select(pair => pair.Amount)];
            int[] paired = [.. family.Select(pair => pair.Price)];
            if (amounts.Length >= 2 && !amounts.Intersect(paired).Any())
            {
                AmountKind kind = areIntercepts ? AmountKind.Quantity : KindOf(sample, amounts, family.Key);
                yield return new GoodsGuess(kind, amounts, paired, areIntercepts)
                {
                    Patterns = (family.Key, $"{before}*{after}"),
                };
            }
        }
    }

    private static AmountKind KindOf(TableSample sample, int[] amounts, string pattern)
    {
        const double Slack = 0.02;
        bool SumTo(double total) =>
            sample.Mostly(row => Math.Abs((amounts.Sum(column => row[column].Number) / total) - 1) < Slack);

        if (QuantityMark().IsMatch(pattern))
        {
            return AmountKind.Quantity;
        }

        return SumTo(1) || SumTo(100) ? AmountKind.Share : AmountKind.Spending;
    }

    [GeneratedRegex(
        @"^[*_. ]*(q|qty|quant[a-z]*|units|kg)[*_. ]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex QuantityMark();
}
