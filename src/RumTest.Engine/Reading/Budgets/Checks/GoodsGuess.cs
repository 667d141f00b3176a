namespace RumTest.Reading;

/// <summary>
/// Finds goods whose columns say what they hold, as food_q beside food_p does. Numbers alone do not tell quantities
/// from spending, and nor does a name such as x_food.
/// </summary>
internal static class GoodsGuess
{
    private static readonly string[] PriceWords = ["p", "price"];

    private static readonly (AmountKind Kind, string[] Words)[] AmountWords =
    [
        (AmountKind.Quantity, ["q", "qty", "quantity"]),
        (AmountKind.Spending, ["spend", "spent", "spending", "expenditure"]),
    ];

    /// <summary>The parameters for the goods and their prices, or null.</summary>
    public static string? For(string[] header, BudgetImportOptions options)
    {
        if (options.AskedPrices is not null || options.AskedAmounts.Any(kind => kind.Asked is not null))
        {
            return null;
        }

        (string Good, string Name)[] prices = Marked(header, PriceWords);
        string[] goods = Array.ConvertAll(prices, price => price.Good);

        // A number in a name may be a round.
        if (goods.Length < 2 || goods.Distinct().Count() < goods.Length || goods.Any(good => good.Any(char.IsDigit)))
        {
            return null;
        }

        foreach ((AmountKind kind, string[] words) in AmountWords)
        {
            (string Good, string Name)[] amounts = Marked(header, words);
            if (amounts.Select(amount => amount.Good).SequenceEqual(goods) && !AreUsual(amounts, kind))
            {
                return $"-{kind}Column {Pasted.List(amounts.Select(amount => amount.Name))} "
                    + $"-PriceColumn {Pasted.List(prices.Select(price => price.Name))}";
            }
        }

        return null;
    }

    /// <summary>Columns with the usual names were found, so the fault lies elsewhere.</summary>
    private static bool AreUsual((string Good, string Name)[] amounts, AmountKind kind) =>
        new NamePattern($"{kind}_*").Stem(amounts[0].Name) is not null;

    /// <summary>The columns whose names start or end with one of the words, by the rest of the name.</summary>
    private static (string Good, string Name)[] Marked(string[] header, string[] marks)
    {
        return [.. header.Select(name => (Good: GoodOf(name), name)).Where(column => column.Good.Length > 0).Order()];

        string GoodOf(string name) =>
            NameWords.Of(name) switch
            {
                [var first, .. var rest] when marks.Contains(first) => string.Concat(rest),
                [.. var rest, var last] when marks.Contains(last) => string.Concat(rest),
                _ => "",
            };
    }
}
