namespace RumTest.Reading;

/// <summary>How far the rounding in a data set's tables can move one cost against another.</summary>
internal static class SourcePrecision
{
    /// <summary>A float read as its shortest decimal is off by up to 1.2e-7, and up to eight enter a comparison.</summary>
    private const double OfFloats = 1e-6;

    /// <summary>A logarithm's absolute error is the value's relative one, and logarithms reach about ten.</summary>
    private const double OfFloatLogarithms = 1e-5;

    /// <summary>Null when no amount, price or expenditure was rounded to a float.</summary>
    /// <param name="roles">By role, the households' columns that served.</param>
    public static double? CostRounding(
        IEnumerable<Table> households,
        Table? prices,
        IReadOnlyDictionary<string, string> roles,
        BudgetImportOptions options
    )
    {
        string?[] outsideCosts = [roles.GetValueOrDefault("Instrument"), roles.GetValueOrDefault("Weight")];
        IEnumerable<string> inCosts = households
            .SelectMany(table => table.RoundedColumns)
            .Where(name => !outsideCosts.Contains(name, StringComparer.OrdinalIgnoreCase));
        if (!inCosts.Concat(prices?.RoundedColumns ?? []).Any())
        {
            return null;
        }

        return options.LogPrice || options.LogExpenditure ? OfFloatLogarithms : OfFloats;
    }
}
