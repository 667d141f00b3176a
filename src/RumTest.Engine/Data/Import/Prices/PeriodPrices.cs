using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>The prices of a period, and where they were first read.</summary>
internal sealed record PeriodPrices(double[] Values, Column[] Columns, string Where)
{
    private const double Tolerance = 1e-9;

    /// <summary>Reads the prices of the present row, and notes their faults.</summary>
    public static void Read(
        Table table,
        Column[] columns,
        BudgetImportOptions options,
        IncompleteRows incomplete,
        Span<double> prices
    )
    {
        string expected = options.HasIntercepts
            ? "an intercept must be positive"
            : "a price must be positive, unless -LogPrice says that it is a logarithm";
        for (int good = 0; good < prices.Length; good++)
        {
            double value = incomplete.Number(
                table,
                columns[good].Index,
                price => price > 0,
                expected,
                options.LogPrice
            );
            prices[good] = options.HasIntercepts ? 1 / value : value;
        }
    }

    /// <summary>The first good whose price differs, or -1.</summary>
    public int FirstDifference(ReadOnlySpan<double> others)
    {
        for (int good = 0; good < others.Length; good++)
        {
            if (Math.Abs(others[good] - Values[good]) > Tolerance * Values[good])
            {
                return good;
            }
        }

        return -1;
    }

    public string Conflict(string period, ReadOnlySpan<double> others, string where)
    {
        int good = FirstDifference(others);
        return $"{where}, column {Wording.Quote(Columns[good].Name)}: "
            + $"the price in period {period} is {others[good]}, but it is {Values[good]} at {Where}.";
    }
}
