namespace RumTest.Reading;

/// <summary>A row of a diary.</summary>
/// <param name="Price">Zero when the row has none.</param>
internal readonly record struct Purchase(string Good, double Amount, double Price);

/// <summary>The rows of one household in one period.</summary>
/// <param name="Market">Its group and period, numbered as they came.</param>
/// <param name="Line">That of its first row.</param>
/// <param name="Cells">Those of that row, with gaps filled from later ones.</param>
internal sealed record DiaryHousehold(int Market, string Id, long Line, Cell[] Cells)
{
    public List<Purchase> Purchases { get; } = [];

    /// <summary>Whether one of its rows was dropped, without which the others would understate it.</summary>
    public bool IsIncomplete { get; set; }

    /// <summary>How a message names its first row.</summary>
    public string Where(Table table) => $"{table.Source.Place}, {table.Source.LineNoun} {Line}";

    /// <summary>One purchase per good. They are added up in an order that does not depend on the file's.</summary>
    public Dictionary<string, Purchase> Totals(AmountKind kind) =>
        Purchases
            .OrderBy(purchase => (purchase.Amount, purchase.Price))
            .GroupBy(purchase => purchase.Good)
            .ToDictionary(same => same.Key, same => Total([.. same], kind));

    /// <summary>Where prices differ, the unit value: all that was spent, over all that was bought.</summary>
    private static Purchase Total(Purchase[] purchases, AmountKind kind)
    {
        double amount = purchases.Sum(purchase => purchase.Amount);
        Purchase[] priced = Array.FindAll(purchases, purchase => purchase.Price > 0);
        double price = priced.Length == 0 ? 0 : priced[^1].Price;
        if (amount > 0 && priced.Any(purchase => purchase.Price != price))
        {
            price =
                kind == AmountKind.Quantity
                    ? priced.Sum(purchase => purchase.Amount * purchase.Price) / amount
                    : amount / priced.Sum(purchase => purchase.Amount / purchase.Price);
        }

        return new Purchase(purchases[0].Good, amount, price);
    }
}
