namespace RumTest.Reading;

/// <summary>
/// Prices gathered one cell at a time into a row per period. Each is checked where it is written, so that a fault names
/// its own line and column.
/// </summary>
/// <param name="keys">The names of the columns of the period and the group, which come before the goods.</param>
internal sealed class PricesByPeriod(Table written, string[] keys, string[] goods, BudgetImportOptions options)
    : RowSource(written.Name)
{
    private readonly IncompleteRows _incomplete = new(skip: null);
    private readonly Dictionary<string, PeriodRow> _rowOf = [];
    private readonly List<PeriodRow> _rows = [];
    private int _row = -1;

    public override string Form => written.Form;

    public override string[] Header { get; } = [.. keys, .. goods];

    public override string LineNoun => "period";

    public override int Count => Header.Length;

    public override Cell this[int column] => _rows[_row].Cells[column];

    /// <summary>A part of the period or the group, in a column of the present written row.</summary>
    public Cell KeyIn(int column) => _incomplete.Label(written, column) is null ? Cell.Empty : written[column];

    /// <summary>Takes a good's price from a column of the present written row.</summary>
    public void Add(Cell[] key, int good, int column)
    {
        string period = string.Join(' ', key);
        Span<double> price = stackalloc double[1];
        PeriodPrices.Read(written, [new Column(column, goods[good], "")], options, _incomplete, price);
        if (!_incomplete.EndRow(period))
        {
            return;
        }

        PeriodRow row = RowOf(key);
        Cell cell = Cell.Of(written.Number(column)) with { IsSingle = written[column].IsSingle };
        if (row.Places[good] is { } earlier && row.Cells[keys.Length + good].Number != cell.Number)
        {
            throw written.Error(
                "PriceVaries",
                $"{written.Where(column)}: {Wording.Quote(goods[good])} has a second price in period {period}. "
                    + $"The first is at {earlier}. Keep one row for each, such as those of one region."
            );
        }

        row.Cells[keys.Length + good] = cell;
        row.Places[good] = written.Where(column);
    }

    public void RequireComplete(RunContext context)
    {
        _incomplete.Conclude("period", period => period, context);
        foreach (PeriodRow row in _rows)
        {
            int missing = Array.IndexOf(row.Places, null);
            if (missing >= 0)
            {
                throw written.Error(
                    "PriceNotFound",
                    $"'{Name}' has no price of {Wording.Quote(goods[missing])} in period "
                        + $"{string.Join(' ', row.Cells[..keys.Length])}. Add a row for it."
                );
            }
        }
    }

    protected override bool Advance()
    {
        _row++;
        return _row < _rows.Count;
    }

    protected override void Restart() => _row = -1;

    private PeriodRow RowOf(Cell[] key)
    {
        string period = string.Join('\0', key);
        if (!_rowOf.TryGetValue(period, out PeriodRow? row))
        {
            row = new PeriodRow(new Cell[Count], new string?[goods.Length]);
            key.CopyTo(row.Cells, 0);
            _rowOf[period] = row;
            _rows.Add(row);
        }

        return row;
    }

    /// <param name="Places">Per good, where its price is written.</param>
    private sealed record PeriodRow(Cell[] Cells, string?[] Places);
}
