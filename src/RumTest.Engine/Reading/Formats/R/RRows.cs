namespace RumTest.Reading;

/// <summary>The rows of a data frame or a matrix in an R file.</summary>
internal sealed class RRows : RowSource
{
    private const long MostCells = 2_000_000_000;

    private readonly Stream _stream;
    private readonly string _tableName;
    private readonly RTable _table;
    private readonly RColumn?[] _columns;
    private readonly Action<string> _warn;
    private long _row = -1;

    public RRows(string path, Stream stream, string tableName, RTable table, Action<string> warn)
        : base(path)
    {
        _stream = stream;
        _tableName = tableName;
        _table = table;
        _warn = warn;
        Header = table.Names;
        _columns = new RColumn?[Header.Length];
        if (table.Rows > Limits.Rows)
        {
            throw Limits.TooManyRows(path);
        }

        if (table.Rows * Header.Length > MostCells)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "SheetTooLarge",
                $"'{path}' has a table of {table.Rows:N0} rows and {Header.Length:N0} columns, which is past the "
                    + "limit. In R, save just the columns that you need.",
                path
            );
        }
    }

    public override string Form => $"R table {Wording.Quote(_tableName)}";

    public override string Place => $"{base.Place}, table {Wording.Quote(_tableName)}";

    public override string[] Header { get; }

    public override int Count => Header.Length;

    public override Cell this[int column] => Column(column)[_row];

    public override (string Id, string Problem)? FaultOf(int column)
    {
        const string Id = "UnreadableColumn";
        return Column(column).Problem is { } problem ? (Id, problem) : null;
    }

    public override void Conclude(IReadOnlySet<int> used, string[] header)
    {
        string[] local = [.. used.Order().Where(column => Column(column).LacksZone).Select(column => header[column])];
        if (local.Length > 0)
        {
            _warn(
                $"{Place}: the times in {Wording.List(local)} have no time zone, and are read in UTC, where the day "
                    + "may differ from the one that R showed. In R, turn them into text with format, and save it again."
            );
        }
    }

    public override void Dispose()
    {
        _stream.Dispose();
        base.Dispose();
    }

    protected override bool Advance()
    {
        if (_row + 1 == _table.Rows)
        {
            return false;
        }

        _row++;
        return true;
    }

    protected override void Restart() => _row = -1;

    private RColumn Column(int index) => _columns[index] ??= _table.Column(index);
}
