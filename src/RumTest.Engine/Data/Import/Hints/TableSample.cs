using RumTest.Tables;

namespace RumTest.Data.Import.Hints;

/// <summary>The first rows of a table that could not be read, as text and as numbers.</summary>
internal sealed class TableSample
{
    private const int MostCells = 500_000;

    public TableSample(Table table)
    {
        IsBare = table.Header.All(name => new NumberText(name).IsNumber);
        Names = IsBare ? [.. table.Header.Select((_, column) => $"v{column + 1}")] : table.Header;
        int[] columns = [.. Enumerable.Range(0, Names.Length)];
        while (Rows.Count * Names.Length < MostCells && table.Next())
        {
            Rows.Add(Array.ConvertAll(columns, column => column < table.CellCount ? CellAt(column) : ("", double.NaN)));
        }

        (string, double) CellAt(int column) => (table[column].ToString(), table.Peek(column));
    }

    /// <summary>Whether the first row holds numbers. The names are then made up.</summary>
    public bool IsBare { get; }

    public string[] Names { get; }

    /// <summary>The made-up names as -Header takes them.</summary>
    public string BareHeader => $"v1..{Names.Length}";

    public List<(string Text, double Number)[]> Rows { get; } = [];

    /// <summary>The columns whose names, without case and punctuation, pass a test.</summary>
    public int[] Named(Func<string, bool> test) =>
        [.. Enumerable.Range(0, Names.Length).Where(column => test(NameWords.Joined(Names[column])))];

    public int[] Matching(IEnumerable<string> patterns) =>
        [.. ColumnFinder.Match(Names, patterns).Select(column => column.Index)];

    public bool HasNumbers(int column) => Rows.Any(row => double.IsFinite(row[column].Number));

    /// <summary>The number of different rows in these columns.</summary>
    public int Distinct(IEnumerable<int> columns) =>
        Rows.DistinctBy(row => string.Join('\0', columns.Select(column => row[column].Text))).Count();

    /// <summary>Whether nine rows in ten pass a test.</summary>
    public bool Mostly(Func<(string Text, double Number)[], bool> test) =>
        Rows.Count > 0 && !Rows.Where(row => !test(row)).Skip(Rows.Count / 10).Any();

    public string List(IEnumerable<int> columns) => Pasted.List(columns.Select(column => Names[column]));
}
