namespace RumTest.Reading;

/// <summary>The first rows of a source, and which of them is the header.</summary>
internal sealed class TableHead
{
    private const int MostRows = 100;
    private const int MostCells = 1_000_000;

    private readonly List<(long Position, Cell[] Cells)> _rows = [];
    private readonly int _header;
    private readonly int _lastOfHeader;

    /// <summary>
    /// Reads from the start of the source. A fault ends the head, and is met again when the table is read.
    /// </summary>
    public TableHead(RowSource source, TableShape shape, CancellationToken cancellation)
    {
        try
        {
            int cellsRead = 0;
            while (_rows.Count < MostRows && cellsRead < MostCells && source.ReadFilled(cancellation))
            {
                Cell[] cells = [.. Enumerable.Range(0, source.Count).Select(column => source[column])];
                _rows.Add((source.Position, cells));
                cellsRead += cells.Length;
            }
        }
        catch (RumTestException fault)
        {
            Fault = fault;
        }

        if (_rows.Count == 0)
        {
            return;
        }

        if (shape.Header is { } given)
        {
            Body = [.. _rows.Select(row => row.Cells)];
            UsualWidth = CommonestWidth(Body) ?? 0;
            Names = HasWidth(given.Length) ? given : [.. Enumerable.Repeat("", UsualWidth)];
            KnownNames = HasWidth(given.Length) ? given.Length : 0;
            return;
        }

        // The header is not below the first row of numbers, so no household is ever taken for a title.
        int widest = _rows.Max(row => Filled(row.Cells));
        int firstOfNumbers = _rows.FindIndex(row => 2 * row.Cells.Count(IsNumber) > widest);
        int candidates = firstOfNumbers >= 0 ? firstOfNumbers + 1 : _rows.Count;
        int[] known = [.. _rows.Take(candidates).Select(row => CountKnown(row.Cells, shape))];
        KnownNames = known.Max();
        _header = KnownNames > 0 ? Array.IndexOf(known, KnownNames) : FindUnknownHeader(widest, firstOfNumbers);
        Names = Array.ConvertAll(_rows[_header].Cells, cell => cell.ToString());
        _lastOfHeader = _header + _rows.Skip(_header + 1).Take(2).ToList().FindLastIndex(IsOfQualtrics) + 1;
        Body = [.. _rows.Skip(_lastOfHeader + 1).Select(row => row.Cells)];
        UsualWidth = CommonestWidth(Body) ?? Names.Length;
        TidyNames();
    }

    public RumTestException? Fault { get; }

    public bool IsEmpty => _rows.Count == 0;

    /// <summary>How many of the header's names the importer looks for.</summary>
    public int KnownNames { get; }

    public string[] Names { get; private set; } = [];

    public long HeaderPosition => _rows[_header].Position;

    /// <summary>Where the header ends, and the rows of data follow.</summary>
    public long BodyPosition => _rows[_lastOfHeader].Position;

    public int TitleRows => _header;

    public bool HasTitle => TitleRows > 0;

    /// <summary>Whether the questions of a survey stand between the names and the data.</summary>
    public bool HasQuestions => _lastOfHeader > _header;

    /// <summary>The position of the first row above the header that could be data, if any.</summary>
    public long? DoubtfulTitle =>
        _rows.Take(_header).Where(row => CouldBeData(row.Cells)).Select(row => (long?)row.Position).FirstOrDefault();

    public bool HasRowNames { get; private set; }

    public Cell[][] Body { get; } = [];

    public int UsualWidth { get; }

    /// <summary>How many rows are as wide as the header, which is few under the wrong delimiter.</summary>
    public int EvenRows => Names.Length < 2 ? -1 : Body.Count(row => row.Length == Names.Length);

    /// <summary>The usual width, without the empty columns at its end.</summary>
    public int FilledWidth =>
        Body.Where(row => row.Length == UsualWidth)
            .Select(row => Array.FindLastIndex(row, cell => !cell.IsEmpty) + 1)
            .DefaultIfEmpty(Names.Length)
            .Max();

    /// <summary>Whether the row taken for the header looks like those below it.</summary>
    public bool LacksHeader
    {
        get
        {
            Cell[] cells = _rows[_header].Cells;
            bool allAreValues = Enumerable.Range(0, cells.Length).All(IsValue);
            bool hasFractions =
                cells.Count(cell => IsNumber(cell) && cell.ToString().AsSpan().ContainsAny('.', ',')) > 1;
            return KnownNames == 0 && (allAreValues || hasFractions);

            bool IsValue(int column) =>
                IsNumber(cells[column])
                || MissingValues.IsMissingLabel(cells[column].ToString())
                || Array.Exists(Body, row => column < row.Length && row[column] == cells[column]);
        }
    }

    public static bool IsNumber(Cell cell) => cell.Number is not null || new NumberText(cell.ToString()).IsNumber;

    /// <summary>Whether so many names would cover the values, and have a column each.</summary>
    public bool HasWidth(int names) => names >= FilledWidth && names <= UsualWidth;

    private static int? CommonestWidth(Cell[][] rows) =>
        rows.GroupBy(row => row.Length).MaxBy(same => same.Count())?.Key;

    private static int Filled(Cell[] cells) => cells.Count(cell => !cell.IsEmpty);

    private static int CountKnown(Cell[] cells, TableShape shape) =>
        cells.Count(cell => !IsNumber(cell) && shape.Knows(cell.ToString()));

    /// <summary>The first row that is mostly filled, unless that may be data under a header with gaps.</summary>
    private int FindUnknownHeader(int widest, int firstOfNumbers)
    {
        const int FewestNames = 3;
        int firstWide = _rows.FindIndex(row => 2 * Filled(row.Cells) > widest);
        bool isWordsAboveNumbers = firstOfNumbers > firstWide;
        int withGaps = _rows.FindIndex(0, firstWide, row =>
            row.Cells.Length >= widest && Filled(row.Cells) >= Math.Max(FewestNames, widest / 2)
        );
        return isWordsAboveNumbers || withGaps < 0 ? firstWide : withGaps;
    }

    /// <summary>Qualtrics puts the questions under the names, and in text files a row of its own ids too.</summary>
    private bool IsOfQualtrics((long Position, Cell[] Cells) row) =>
        Names
            .Zip(row.Cells, (name, cell) => (name, cell.Text))
            .Any(pair =>
                pair is ("StartDate", "Start Date") or ("ResponseId", "Response ID")
                || pair.Text?.StartsWith("{\"ImportId\":", StringComparison.Ordinal) == true
            );

    /// <summary>A title is one cell or a short line, or has words where the columns have numbers.</summary>
    private bool CouldBeData(Cell[] cells)
    {
        if (Filled(cells) < 2 || cells.Length < FilledWidth)
        {
            return false;
        }

        bool headerIsCertain = KnownNames > 1 || (KnownNames == 1 && !_rows[_header].Cells.Any(IsNumber));
        return !headerIsCertain || !Enumerable.Range(0, cells.Length).Any(IsWordAboveNumbers);

        bool IsWordAboveNumbers(int column) =>
            IsWord(cells[column]) && !Body.Any(row => column < row.Length && IsWord(row[column]));

        static bool IsWord(Cell cell) => !IsNumber(cell) && !MissingValues.IsMissingNumber(cell.ToString());
    }

    private void TidyNames()
    {
        // NumPy writes the header as a comment.
        if (Names is ["#", ..] && UsualWidth == Names.Length - 1)
        {
            Names = Names[1..];
        }
        else if (Names[0] is ['#', ' ', ..])
        {
            Names[0] = Names[0][2..];
        }

        // R's write.table gives no name to its first column, whose values are all different.
        HasRowNames =
            UsualWidth == Names.Length + 1
            && Body.All(row => row.Length >= UsualWidth)
            && Body.Any(row => !row[^1].IsEmpty)
            && Body.DistinctBy(row => row[0]).Count() == Body.Length;
        if (HasRowNames)
        {
            Names = ["", .. Names];
        }
    }
}
