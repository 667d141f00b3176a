using System.Globalization;

namespace RumTest.Data.Tables;

/// <summary>A header and the rows under it, read one at a time. Every importer reads through this.</summary>
internal sealed class Table : IDisposable
{
    private static readonly HashSet<string> MissingWords = new(["", "NA", "NaN", "."], StringComparer.OrdinalIgnoreCase);

    private readonly RowSource _source;
    private readonly List<Cell> _cells = [];
    private readonly RunContext _context;
    private long _rows;

    public Table(RowSource source, RunContext context)
    {
        (_source, _context) = (source, context);
        if (!ReadFilled())
        {
            source.Dispose();
            throw new RumTestException(Fault.InvalidData, "EmptyTable", $"'{Name}' is empty. It needs a header and one row per observation.", Name);
        }

        Header = [.. _cells.Select(cell => cell.ToString())];
    }

    public string Name => _source.Name;

    public string[] Header { get; }

    public long Line => _source.Line;

    public bool Next()
    {
        if (!ReadFilled())
        {
            return false;
        }

        if (++_rows > Limits.Rows)
        {
            throw new RumTestException(Fault.LimitExceeded, "TooManyRows", $"'{Name}' has more than {Limits.Rows:N0} rows, the limit for one table. Split it by period, or draw a sample.", Name);
        }

        if (_cells.Count < Header.Length || _cells.FindLastIndex(cell => !cell.IsEmpty) >= Header.Length)
        {
            throw Error("RaggedRow", $"{Where()}: the row has {_cells.Count} cells and the header has {Header.Length}. Look for a missing or extra delimiter.");
        }

        return true;
    }

    /// <summary>NaN when the value is missing.</summary>
    public double Number(int column) =>
        _cells[column].Number ?? (double.TryParse(_cells[column].Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
        : Label(column) is null ? double.NaN
        : throw Error("NotANumber", $"{Where(column)}: {Shown(column)} is not a number. Correct the cell."));

    /// <summary>Null when the value is missing.</summary>
    public string? Label(int column) => _cells[column].ToString() is var text && MissingWords.Contains(text) ? null : CsvTable.Unguard(text);

    public string Shown(int column) => Wording.Quote(_cells[column].ToString());

    public string Where(int column = -1) =>
        $"'{Name}', {_source.LineNoun} {Line}{(column < 0 ? "" : $", column {Wording.Quote(Header[column])}")}";

    public RumTestException Error(string id, string message) => new(Fault.InvalidData, id, message, Name);

    public void Dispose() => _source.Dispose();

    private bool ReadFilled()
    {
        do
        {
            _context.ThrowIfCancelled();
            if (!_source.Read(_cells))
            {
                return false;
            }
        }
        while (_cells.TrueForAll(cell => cell.IsEmpty));
        return true;
    }
}
