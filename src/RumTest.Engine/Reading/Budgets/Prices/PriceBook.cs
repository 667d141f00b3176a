namespace RumTest.Reading;

/// <summary>The prices of each period as it is spelled, checked to be the same on all its rows.</summary>
internal sealed class PriceBook
{
    private readonly Dictionary<string, PeriodPrices> _prices = [];

    /// <summary>Whether prices that differ within a period are people's own budgets rather than a fault.</summary>
    public bool AllowsOwnBudgets { get; set; }

    /// <summary>Whether the prices stand in the households' own rows, as -PeriodFromPrices needs.</summary>
    public bool InHouseholdRows { get; set; }

    /// <summary>Where prices first differed within a period.</summary>
    public string? OwnBudgets { get; private set; }

    public void Note(string period, double[] prices, Column[] columns, Table table)
    {
        if (!_prices.TryGetValue(period, out PeriodPrices? first))
        {
            _prices[period] = PeriodPrices.Of(prices, columns, table);
        }
        else if (OwnBudgets is null && first.FirstDifference(prices) >= 0)
        {
            Differ(first.Conflict(period, PeriodPrices.Of(prices, columns, table)), period);
        }
    }

    public Dictionary<string, double[]> ByLabel(Func<string, string> labelOf)
    {
        var merged = new Dictionary<string, PeriodPrices>();
        foreach ((string spelling, PeriodPrices prices) in _prices)
        {
            string label = labelOf(spelling);
            if (!merged.TryAdd(label, prices) && merged[label].FirstDifference(prices.Values) >= 0)
            {
                Differ(merged[label].Conflict(label, prices), label);
            }
        }

        return merged.ToDictionary(entry => entry.Key, entry => entry.Value.Values);
    }

    private void Differ(string conflict, string period)
    {
        if (OwnBudgets is not null)
        {
            return;
        }

        if (!AllowsOwnBudgets)
        {
            string how = InHouseholdRows ? ", with -PeriodColumn or -PeriodFromPrices" : "";
            throw new RumTestException(
                Fault.InvalidData,
                "PriceVaries",
                $"{conflict} A period is one budget, so give each set of prices a period of its own{how}. "
                    + (InHouseholdRows ? "For unit values, give -PriceSummary Median. " : "")
                    + "If people have budgets of their own, say who is who with -ClusterColumn.",
                period
            );
        }

        OwnBudgets = conflict;
    }
}
