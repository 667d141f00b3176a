namespace RumTest.Data.Import;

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
        }
    }

    private static void Refuse(bool given, string first, string second, string why)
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
