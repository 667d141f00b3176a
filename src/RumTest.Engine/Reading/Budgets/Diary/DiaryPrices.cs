namespace RumTest.Reading;

/// <summary>The price of each good in each period of a diary, for the households that have no row for it.</summary>
internal sealed class DiaryPrices(Table table, int column)
{
    private readonly Dictionary<(int Market, string Good), PeriodPrices> _first = [];

    /// <summary>Where a good's price first differed within a period.</summary>
    private readonly Dictionary<(int Market, string Good), string> _conflicts = [];

    /// <summary>Notes the present row, before the household has it.</summary>
    public void Note(DiaryHousehold household, Purchase purchase)
    {
        (int, string) key = (household.Market, purchase.Good);
        if (!_first.TryGetValue(key, out PeriodPrices? first))
        {
            _first[key] = new PeriodPrices([purchase.Price], [], table.Where()) { Cells = [table.Shown(column)] };
            return;
        }

        if (!_conflicts.ContainsKey(key) && first.FirstDifference([purchase.Price]) >= 0)
        {
            _conflicts[key] = Conflict(purchase, $"{first.Cells[0]} at {first.Where}");
        }

        if (!_conflicts.ContainsKey(key))
        {
            return;
        }

        Purchase earlier = household.Purchases.Find(own => own.Good == purchase.Good && own.Price > 0);
        if (earlier.Price > 0 && (first with { Values = [earlier.Price] }).FirstDifference([purchase.Price]) >= 0)
        {
            throw Varies(Conflict(purchase, "different in an earlier row of the same household"));
        }
    }

    /// <summary>Fails unless each period has one price for each good.</summary>
    public void RequireCommon()
    {
        if (_conflicts.Count > 0)
        {
            throw Varies(_conflicts.Values.First());
        }
    }

    /// <summary>The price that the others of the household's period paid.</summary>
    /// <param name="hasPeriods">Whether the table says who those are.</param>
    public double Faced(DiaryHousehold household, string good, bool hasPeriods)
    {
        if (!hasPeriods || !_first.TryGetValue((household.Market, good), out PeriodPrices? price))
        {
            string others = hasPeriods ? ", nor has any other of its period" : "";
            throw table.Error(
                "PriceNotFound",
                $"{household.Where(table)}: this household has no price for {Wording.Quote(good)}{others}. "
                    + "Add a row with the price and an amount of 0, or give a table of prices with -PricePath."
            );
        }

        return _conflicts.TryGetValue((household.Market, good), out string? conflict)
            ? throw Varies(conflict)
            : price.Values[0];
    }

    private string Conflict(Purchase purchase, string other) =>
        $"{table.Where(column)}: the price of {Wording.Quote(purchase.Good)} is {table.Shown(column)}, "
        + $"but it is {other}.";

    private RumTestException Varies(string conflict) =>
        table.Error(
            "PriceVaries",
            $"{conflict} A period is one budget. For unit values, give -PriceSummary Median or -PriceSummary Mean."
        );
}
