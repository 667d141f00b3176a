using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>
/// Prices gathered one cell at a time into a row per period. Each is checked where it is written, so that a fault names
/// its own line and column.
/// </summary>
/// <param name="header">The name of the periods, then those of the goods.</param>
internal sealed class PricesByPeriod(Table written, string[] header, BudgetImportOptions options)
    : RowSource(written.Name)
{
    private readonly IncompleteRows _incomplete = new(skip: null);
    private readonly Dictionary<string, PeriodRow> _rowOf = [];
    private readonly List<PeriodRow> _rows = [];
    private int _row = -1;

    public override string Form => written.Form;

    public override string[] Header => header;

    public override string LineNoun => "period";

    public override int Count => header.Length;

    public override Cell this[int column] => _rows[_row].Cells[column];

    /// <summary>The period in a column of the present written row.</summary>
    public Cell PeriodIn(int column) => _incomplete.Label(written, column) is null ? Cell.Empty : written[column];

    /// <summary>Takes a good's price from a column of the present written row.</summary>
    public void Add(Cell period, int good, int column)
    {
        Span<double> price = stackalloc double[1];
        PeriodPrices.Read(written, [new Column(column, header[good + 1], "")], options, _incomplete, price);
        if (!_incomplete.EndRow(period.ToString()))
        {
            return;
        }

        PeriodRow row = RowOf(period);
        Cell cell = Cell.Of(written.Number(column)) with { IsSingle = written[column].IsSingle };
        if (row.Places[good] is { } earlier && row.Cells[good + 1].Number != cell.Number)
        {
            throw written.Error(
                "PriceVaries",
                $"{written.Where(column)}: {Wording.Quote(header[good + 1])} has a second price in period {period}. "
                    + $"The first is at {earlier}. Keep one row for each, such as those of one region."
            );
        }

        row.Cells[good + 1] = cell;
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
                    $"'{Name}' has no price of {Wording.Quote(header[missing + 1])} in period {row.Cells[0]}. Add a row for it."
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

    private PeriodRow RowOf(Cell period)
    {
        if (!_rowOf.TryGetValue(period.ToString(), out PeriodRow? row))
        {
            row = new PeriodRow(new Cell[header.Length], new string?[header.Length - 1]);
            row.Cells[0] = period;
            _rowOf[period.ToString()] = row;
            _rows.Add(row);
        }

        return row;
    }

    /// <param name="Places">Per good, where its price is written.</param>
    private sealed record PeriodRow(Cell[] Cells, string?[] Places);
}
