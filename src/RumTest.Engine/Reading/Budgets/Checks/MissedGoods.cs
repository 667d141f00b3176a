namespace RumTest.Reading;

/// <summary>Looks for a price whose good the pattern of goods did not match.</summary>
internal static class MissedGoods
{
    private static readonly string[] GeneralPrices = ["index", "level", "deflator", "cpi", "year", "date", "base"];

    /// <param name="table">The table that holds the prices.</param>
    /// <param name="unused">The names of the households' columns that have no role.</param>
    public static void Warn(
        BudgetColumns columns,
        Table table,
        Column[] paired,
        string[]? asked,
        string[] unused,
        RunContext context
    )
    {
        // Goods that are listed one by one were chosen.
        if (columns.GoodsListed)
        {
            return;
        }

        Column[] prices = ColumnFinder.Match(table.Header, asked ?? ["price_*"]);
        bool namedAfterGoods = prices.Length == 0;
        foreach (
            Column spare in (namedAfterGoods ? ColumnFinder.Match(table.Header, ["*"]) : prices).ExceptBy(
                paired.Select(price => price.Index),
                price => price.Index
            )
        )
        {
            string good = GoodNames.Of(spare, "price");
            if (TotalLabel.Matches(good) || NameWords.Of(good).Any(GeneralPrices.Contains))
            {
                continue;
            }

            // A table of prices often covers more goods than the survey, so there it takes a column to show a miss.
            string? amount = Array.Find(unused, name => name != spare.Name && Mentions(name, good));
            if (amount is not null || (table.Header == columns.Header && !namedAfterGoods))
            {
                string hint = amount is null ? "" : $", and column {Wording.Quote(amount)} is not among the goods";
                context.Warn(
                    $"In '{table.Name}', the price {Wording.Quote(spare.Name)} has no good and is not used{hint}. "
                        + $"List the goods that you mean in -{columns.Kind}Column."
                );
                return;
            }
        }
    }

    private static bool Mentions(string name, string good)
    {
        string core = NameWords.Joined(good);
        return NameWords.Of(name).Contains(core)
            || (core.Length > 3 && NameWords.Joined(name).EndsWith(core, StringComparison.Ordinal));
    }
}
