namespace RumTest.Reading;

/// <summary>Where the period of each row in a table of households comes from.</summary>
internal sealed class RowPeriods
{
    private readonly Table _table;
    private readonly PeriodColumns _columns;
    private readonly Source _source;

    /// <param name="inPanel">Whether each row has a person and prices.</param>
    /// <param name="paired">Whether another table has the prices of each row.</param>
    public RowPeriods(
        Table table,
        PeriodColumns columns,
        BudgetImportOptions options,
        bool oneOfSeveral,
        bool inPanel,
        bool paired
    )
    {
        _table = table;
        _columns = columns;
        (_source, Role) = options switch
        {
            { PeriodFromPrices: true } => (Source.Prices, "(one for each set of prices, from the cheapest)"),
            _ when columns.Indices.Length > 0 => (Source.Columns, columns.Names),
            _ when oneOfSeveral => (Source.File, "(the file's name)"),
            _ when inPanel => (Source.Turns, "(the order of each person's rows)"),
            _ when paired => (Source.Rows, "(the order of the rows)"),
            _ => throw PeriodColumns.Missing(table),
        };
    }

    private enum Source
    {
        Columns,
        File,
        Turns,
        Rows,
        Prices,
    }

    public string Role { get; }

    /// <summary>Whether a period is one row, and so goes when that is dropped.</summary>
    public bool AreRows => _source == Source.Rows;

    /// <summary>Whether a period is the place of a row among those of its person.</summary>
    public bool AreTurns => _source == Source.Turns;

    /// <summary>A file that is a period must have households.</summary>
    public void Begin(BudgetGroup group)
    {
        if (_source == Source.File)
        {
            group.Expect(group.Periods.OfFile(_table));
        }
    }

    /// <summary>The period that the row's cells or its file name. Null when they name none.</summary>
    public string? Named(BudgetGroup group, IncompleteRows incomplete) =>
        _source switch
        {
            Source.Columns => group.Periods.Read(_table, _columns, incomplete),
            Source.File => group.Periods.OfFile(_table),
            _ => null,
        };

    /// <summary>The period that follows from the rest of the row, if any.</summary>
    public string? Implied(BudgetGroup group, string? person, double[] prices, bool rowIsWhole) =>
        _source switch
        {
            Source.Turns when person is not null => group.Periods.NextTurn(_table, person),
            Source.Rows => group.Periods.NextTurn(_table, ""),
            Source.Prices when rowIsWhole => group.Periods.OfPrices(_table, prices),
            _ => null,
        };
}
