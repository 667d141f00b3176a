namespace RumTest.Reading;

/// <summary>A header and the rows under it, read one at a time. Every importer reads through this.</summary>
internal sealed class Table : IDisposable
{
    private readonly RowSource _source;
    private readonly CancellationToken _cancellation;
    private readonly NumberReader _numbers;
    private readonly ValueLabels _valueLabels;
    private readonly Action<string> _warn;
    private readonly bool _hasNeighbours;
    private readonly TableHead? _head;

    /// <summary>The columns up to the last that has a name.</summary>
    private readonly int _named;

    /// <summary>
    /// When the last column is sometimes empty, one more empty cell may be the trace of a delimiter inside a value.
    /// </summary>
    private readonly int _widestRow = int.MaxValue;

    private readonly bool[] _isUsed;
    private readonly FloatTraces?[] _floats;
    private long _rows;
    private string? _roundedIdentity;
    private string? _skippedRows;

    /// <summary>A table whose header is somewhere among the first rows, unless the format keeps it apart.</summary>
    public Table(RowSource source, TableShape shape, TableOptions options, RunContext context)
        : this(source, options.Header ?? source.Header ?? [], options, context)
    {
        if (source.Header is { } own)
        {
            GivenHeader.RequireFit(Header, source, own);
            return;
        }

        _head = new TableHead(source, shape.Under(options), _cancellation);
        if (_head.Fault is not null && _head.KnownNames == 0)
        {
            throw _head.Fault;
        }

        if (_head.IsEmpty)
        {
            throw Error("EmptyTable", $"'{Name}' is empty. It needs a header and one row per observation.");
        }

        if (options.Header is not null)
        {
            GivenHeader.RequireFit(Header, source, _head);
            source.Return(0);
            _widestRow = _head.UsualWidth;
            return;
        }

        if (_head.DoubtfulTitle is { } title)
        {
            source.Return(title);
            _skippedRows = SkippedRows(_head);
        }

        source.Return(_head.HeaderPosition);
        HeaderAdvice = _head.LacksHeader
            ? $"It seems to have no header, as {source.LineNoun} {source.Line} looks like data. "
                + GivenHeader.Advice(_head.FilledWidth)
            : null;
        HeaderLine = source.Line;
        if (_head.HasQuestions)
        {
            source.Return(_head.BodyPosition);
        }

        Header = _head.Names;
        _isUsed = new bool[Header.Length];
        _floats = new FloatTraces?[Header.Length];
        MarkEvidence = new MarkEvidence(this, source, options);
        _named = Array.FindLastIndex(Header, name => name.Length > 0) + 1;
        if (_head.Body.Any(row => row.Length >= _named && row[_named - 1].IsEmpty))
        {
            _widestRow = Math.Max(Header.Length, _head.UsualWidth);
        }
    }

    /// <summary>A table of the rows that are left, under a header that the file lacks.</summary>
    public Table(RowSource source, string[] header, TableOptions options, RunContext context)
    {
        _source = source;
        Header = header;
        _named = header.Length;
        _isUsed = new bool[header.Length];
        _cancellation = context.Cancellation;
        _warn = context.Warn;
        _hasNeighbours = options.HasNeighbours;
        _numbers = new NumberReader(this, source, options, _cancellation);
        _valueLabels = new ValueLabels(this);
        _floats = new FloatTraces?[header.Length];
        MarkEvidence = new MarkEvidence(this, source, options);
    }

    public string Name => _source.Name;

    public string[] Header { get; }

    /// <summary>The rows as they are, for a reader that stands in front of another table.</summary>
    public RowSource Source => _source;

    /// <summary>What to tell the user when the header looks like data. Otherwise null.</summary>
    public string? HeaderAdvice { get; }

    /// <summary>The columns that the source is to warn of at the end. By default those that were read.</summary>
    public IReadOnlySet<int>? WatchedColumns { get; set; }

    public char? DecimalMark => _numbers.Mark;

    /// <summary>What the numbers read so far show of the decimal mark.</summary>
    public MarkEvidence MarkEvidence { get; }

    /// <summary>The names of the columns whose numbers, as read so far, were rounded to floats.</summary>
    public IEnumerable<string> RoundedColumns => Header.Where((_, column) => _floats[column] is { IsRounded: true });

    /// <summary>What was understood of the file's form.</summary>
    public string Form
    {
        get
        {
            string title = _head is { HasTitle: true } ? $", header on {_source.LineNoun} {HeaderLine}" : "";
            string rowNames = _head is { HasRowNames: true } ? ", row names" : "";
            string questions = _head is { HasQuestions: true } ? ", with the header of Qualtrics" : "";
            string commas = DecimalMark == ',' ? ", decimal commas" : "";
            return _source.Form + title + rowNames + questions + commas;
        }
    }

    private long HeaderLine { get; }

    /// <summary>The number of columns, up to the last that has a name or starts with values.</summary>
    public int Width => Math.Clamp(_head is { Body.Length: > 0 } ? _head.FilledWidth : 0, _named, Header.Length);

    /// <summary>The number of cells in the present row.</summary>
    public int CellCount => _source.Count;

    /// <summary>The parts of <see cref="Where"/>, for those who must keep many.</summary>
    public (string Place, string LineNoun, long Line) Row => (_source.Place, _source.LineNoun, _source.Line);

    public Cell this[int column] => _source[column];

    /// <summary>Names the columns that hold numbers, which together settle what the decimal mark is.</summary>
    public void ExpectNumbers(IEnumerable<int> columns) => _numbers.Columns = [.. columns.Where(column => column >= 0)];

    public bool Next()
    {
        if (!_source.ReadFilled(_cancellation))
        {
            IEnumerable<int> used = Enumerable.Range(0, Header.Length).Where(column => _isUsed[column]);
            _source.Conclude(WatchedColumns ?? used.ToHashSet(), Header);
            WarnOfDoubts();
            return false;
        }

        _rows++;
        if (_rows > Limits.Rows)
        {
            throw Limits.TooManyRows(Name);
        }

        RequireEvenRow();
        return true;
    }

    /// <summary>Checks that the present row has a cell for each name, and no value beyond them.</summary>
    public void RequireEvenRow()
    {
        int count = _source.Count;
        if (count != Header.Length && (count < _named || count > _widestRow || _source.FilledFrom(_named)))
        {
            throw RaggedRow(count);
        }
    }

    /// <summary>NaN when the value is missing.</summary>
    public double Number(int column)
    {
        Use(column);
        Cell cell = this[column].AsAmount();
        double value = _numbers.Read(column, cell);
        if (cell.Labelling != Labelling.None && !double.IsNaN(value))
        {
            value = _valueLabels.Amount(column, value, cell.ToString());
        }

        MarkEvidence.Note(column, cell.Number is null ? cell.Text : null, value);
        (_floats[column] ??= new FloatTraces()).Note(value, cell.IsSingle);
        return value;
    }

    /// <summary>Null when the value is missing.</summary>
    public string? Label(int column)
    {
        Use(column);
        Cell cell = this[column];
        string? label = LabelOf(column, cell);
        if (label is not null)
        {
            _valueLabels.NoteName(column, cell);
        }

        return label;
    }

    /// <summary>
    /// Like <see cref="Label"/>, where a name is likelier than a gap. It keeps what is missing only by custom: a
    /// negative code whose label does not say so, and NA in a format that has no such word.
    /// </summary>
    public string? LikelyName(int column)
    {
        Cell cell = this[column];
        bool isWord = _source.LeavesMissingTextEmpty && cell.Number is null && MissingValues.IsWord(cell.ToString());
        return Label(column) ?? (isWord || ValueLabels.IsNegativeName(cell) ? KeepAsName(column, cell) : null);
    }

    /// <summary>
    /// The label of a person or cluster. Two codes are two people whatever they are called, so a label that does not
    /// tell them apart gains its code. Null when the value is missing.
    /// </summary>
    public string? Identity(int column)
    {
        Use(column);
        Cell cell = this[column];
        string? label = LabelOf(column, cell);
        if (cell is { IsSingle: true, Number: > FloatTraces.LargestExactWhole })
        {
            _roundedIdentity ??=
                $"{Where(column)}: the id {Shown(column)} is stored as a float, which holds only seven "
                + "digits, so different people may share it. Make the ids again, as text or as a long or double.";
        }

        bool needsCode = label is not null && cell.Labelling is Labelling.Shared or Labelling.OtherCode;
        return needsCode ? FormattableString.Invariant($"{label} ({cell.Number})") : label;
    }

    /// <summary>Warns once, at the latest when the rows end, as a table may be opened only on trial.</summary>
    public void WarnOfSkippedRows()
    {
        if (_skippedRows is not null)
        {
            _warn(_skippedRows);
            _skippedRows = null;
        }
    }

    public string Shown(int column) => Wording.Quote(this[column].ToString());

    /// <summary>How a message about the present row, or one of its cells, starts.</summary>
    public string Where(int column = -1)
    {
        string row = $"{_source.Place}, {_source.LineNoun} {_source.Line}";
        return column < 0 ? row : $"{row}, column {Wording.Quote(_source.WrittenName(column) ?? Header[column])}";
    }

    public RumTestException Error(string id, string message) => new(Fault.InvalidData, id, message, Name);

    public void Dispose() => _source.Dispose();

    private string? LabelOf(int column, Cell cell)
    {
        if (cell.IsVerbatim)
        {
            return KeepAsName(column, cell);
        }

        string text = cell.ToString();
        return MissingValues.IsMissingLabel(text) || MissingValues.IsLabelledCode(cell)
            ? null
            : Spelling.Composed(CsvTable.Unguard(text));
    }

    private string KeepAsName(int column, Cell cell)
    {
        _valueLabels.NoteKeptName(column, cell);
        return Spelling.Composed(cell.ToString());
    }

    private string SkippedRows(TableHead head) =>
        $"{Where()} could be data, but is passed over as a title. The header is taken to be the row that starts with "
        + $"{Wording.List(head.Names.Where(name => name.Length > 0).Take(3))}, below "
        + $"{Wording.Count(head.TitleRows, "other row")}. Make the header the first row, with a name for each column.";

    private void WarnOfDoubts()
    {
        WarnOfSkippedRows();
        foreach (string warning in _valueLabels.Warnings.Append(_roundedIdentity).OfType<string>())
        {
            _warn(warning);
        }

        // The decimal marks of several tables are judged together, once all are read.
        if (!_hasNeighbours && MarkEvidence.Doubt([], isPrices: false) is { } doubt)
        {
            _warn(doubt);
        }
    }

    private void Use(int column)
    {
        _isUsed[column] = true;
        if (_source.FaultOf(column) is (string id, string problem))
        {
            throw Error(id, $"{Where(column)}: {problem}");
        }
    }

    private RumTestException RaggedRow(int count)
    {
        string cells = Wording.Count(count, "cell");
        string wayOut =
            count < _named
                ? "Add what is missing, or delete the line if it is a note."
                : "Put quotes around any value with the delimiter in it, such as a decimal comma, "
                    + "or give the right -Delimiter.";
        return Error(
            "RaggedRow",
            $"{Where()}: the row has {cells} and the header has {_named}, read as {_source.Form}. {wayOut}"
        );
    }
}
