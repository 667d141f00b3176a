namespace RumTest.Reading;

/// <summary>The prices of a period, and where they were first read.</summary>
internal sealed record PeriodPrices(double[] Values, Column[] Columns, string Where)
{
    private const double Tolerance = 1e-9;

    /// <summary>The cells that the prices were read from, in quotes.</summary>
    public string[] Cells { get; init; } = [];

    /// <summary>A copy of the prices that were read from the present row.</summary>
    public static PeriodPrices Of(double[] prices, Column[] columns, Table table) =>
        new([.. prices], columns, table.Where())
        {
            Cells = Array.ConvertAll(columns, column => column.Index < 0 ? "1" : table.Shown(column.Index)),
        };

    /// <summary>Reads the prices of the present row, and notes their faults.</summary>
    /// <param name="bought">If given, a good with an amount of zero needs no price, and then gets zero.</param>
    public static void Read(
        Table table,
        Column[] columns,
        BudgetImportOptions options,
        IncompleteRows incomplete,
        Span<double> prices,
        ReadOnlySpan<double> bought = default
    )
    {
        string expected = options.HasIntercepts
            ? "an intercept must be positive"
            : "a price must be positive, unless -LogPrice says that it is a logarithm";
        for (int good = 0; good < prices.Length; good++)
        {
            if (columns[good].Index < 0)
            {
                prices[good] = 1;
                continue;
            }

            if (!bought.IsEmpty && bought[good] == 0 && IsAbsent(table, columns[good].Index, options))
            {
                prices[good] = 0;
                continue;
            }

            double value = incomplete.Number(
                table,
                columns[good].Index,
                price => price > 0,
                expected,
                options.HasIntercepts ? null : options.LogPrice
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

    /// <summary>Quotes the cells, because a logarithm or an intercept is not the price that was made of it.</summary>
    public string Conflict(string period, PeriodPrices later)
    {
        int good = FirstDifference(later.Values);
        return $"{later.Where}, column {Wording.Quote(later.Columns[good].Name)}: prices differ in period {period}. "
            + $"This cell is {later.Cells[good]}, but it is {Cells[good]} at {Where}.";
    }

    /// <summary>What programs leave as the unit value of nothing.</summary>
    private static bool IsAbsent(Table table, int column, BudgetImportOptions options)
    {
        if (table[column].Text is "Inf" or "inf" or "-Inf" or "-inf")
        {
            return true;
        }

        double written = table.Number(column);
        return !double.IsFinite(written) || MissingValues.IsCode(written) || (written == 0 && !options.LogPrice);
    }
}
