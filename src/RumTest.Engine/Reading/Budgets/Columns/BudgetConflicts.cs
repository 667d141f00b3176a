namespace RumTest.Reading;

/// <summary>Refuses parameters that contradict each other.</summary>
internal static class BudgetConflicts
{
    public static void Check(BudgetImportOptions options)
    {
        if (options.HasIntercepts)
        {
            const string Why = "the intercepts give the whole budget";
            Refuse(options.PriceColumn is not null, "InterceptColumn", "PriceColumn", Why);
            Refuse(options.LogPrice, "InterceptColumn", "LogPrice", Why);
            Refuse(options.ExpenditureColumn is { Length: > 0 }, "InterceptColumn", "ExpenditureColumn", Why);
            Refuse(options.LogExpenditure, "InterceptColumn", "LogExpenditure", Why);
            Refuse(options.Numeraire is not null, "InterceptColumn", "Numeraire", Why);
            Refuse(options.PriceSummary is not null, "InterceptColumn", "PriceSummary", Why);
            Refuse(
                options.GoodColumn is not null,
                "InterceptColumn",
                "GoodColumn",
                "intercepts need a column per good"
            );
        }

        if (options.PeriodFromPrices)
        {
            const string Why = "each set of prices is a period of its own";
            Refuse(options.PeriodColumns is not null, "PeriodFromPrices", "PeriodColumn", Why);
            Refuse(options.PricePeriodColumns is not null, "PeriodFromPrices", "PricePeriodColumn", Why);
            Refuse(options.PriceSummary is not null, "PeriodFromPrices", "PriceSummary", Why);
        }

        if ((options.HouseholdColumn is null) != (options.GoodColumn is null))
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "ConflictingParameters",
                "-HouseholdColumn and -GoodColumn go together, for a table with a row per household and good. "
                    + "To say whose each row is in any other table, use -ClusterColumn."
            );
        }
    }

    public static void Refuse(bool given, string first, string second, string why)
    {
        if (given)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "ConflictingParameters",
                $"-{first} and -{second} do not go together, as {why}. Leave one out."
            );
        }
    }
}
