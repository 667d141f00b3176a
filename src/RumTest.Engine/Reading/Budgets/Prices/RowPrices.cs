namespace RumTest.Reading;

/// <summary>The prices of each household: in its own row, or in the row at the same place in another table.</summary>
internal sealed class RowPrices
{
    private readonly Table _households;
    private readonly BudgetImportOptions _options;

    /// <summary>Columns that both tables have besides the goods, whose cells must agree.</summary>
    private (int Household, int Price)[] _shared = [];

    private RowPrices(Table households, Table table, Column[] columns, BudgetImportOptions options)
    {
        _households = households;
        _options = options;
        Table = table;
        Columns = columns;
        Values = new double[columns.Length];
    }

    /// <summary>The table that holds the prices.</summary>
    public Table Table { get; }

    public Column[] Columns { get; }

    /// <summary>The names that the columns were looked for by.</summary>
    public string[]? Asked { get; private init; }

    /// <summary>Those of the present row. Zero stands for the missing unit value of a good that was not bought.</summary>
    public double[] Values { get; }

    /// <summary>The columns of the households' table that hold prices.</summary>
    public IEnumerable<int> OwnColumns => IsPaired ? [] : Columns.Select(column => column.Index);

    private bool IsPaired => Table != _households;

    public static RowPrices None(Table households) => new(households, households, [], new BudgetImportOptions());

    public static RowPrices Of(
        Table households,
        PriceTable? paired,
        BudgetColumns columns,
        BudgetImportOptions options,
        Action<string>? warn
    )
    {
        Table table = paired?.ByPeriod ?? households;
        Column[] found = columns.FindPrices(table, options.AskedPrices, warn, sharesNames: paired is not null);
        var prices = new RowPrices(households, table, found, options) { Asked = options.AskedPrices };
        if (paired is not null)
        {
            int[] numeric = [.. found.Select(column => column.Index)];
            table.ExpectNumbers(numeric);
            prices._shared =
            [
                .. households
                    .Besides(columns.Numeric)
                    .Where(column => households.Header[column].Length > 0)
                    .Select(column => (column, Price: Array.IndexOf(table.Header, households.Header[column])))
                    .Where(pair => pair.Price >= 0 && !numeric.Contains(pair.Price)),
            ];
        }

        return prices;
    }

    /// <summary>Reads the prices of the present household, and notes their faults.</summary>
    public void Read(double[] amounts, IncompleteRows incomplete)
    {
        if (IsPaired)
        {
            NextPairedRow();
        }

        PeriodPrices.Read(Table, Columns, _options, incomplete, Values, _options.PriceSummary is null ? null : amounts);
    }

    public void Conclude()
    {
        if (IsPaired && Table.Next())
        {
            throw RowsDiffer(Table, _households);
        }
    }

    private static RumTestException RowsDiffer(Table longer, Table shorter) =>
        longer.Error(
            "RowCountsDiffer",
            $"{longer.Where()}: '{shorter.Name}' has no row to go with this one. Tables without a period are paired "
                + "row by row. Give them the same rows, or name the column that joins them with -PeriodColumn."
        );

    private void NextPairedRow()
    {
        if (!Table.Next())
        {
            throw RowsDiffer(_households, Table);
        }

        foreach ((int household, int price) in _shared)
        {
            bool sameText = _households[household].ToString() == Table[price].ToString();
            if (!sameText && _households.Peek(household) != Table.Peek(price))
            {
                throw _households.NotFound(
                    $"no column is named 'period' or 'year', and the rows do not pair with those of the prices, as "
                        + $"{Table.Where(price)} is {Table.Shown(price)} and not {_households.Shown(household)}; "
                        + $"to join the tables by it, give -PeriodColumn {Pasted.Name(Table.Header[price])}"
                );
            }
        }
    }
}
