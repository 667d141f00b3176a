namespace RumTest.Reading;

/// <summary>The columns of a data frame or a matrix. A column that is itself one of those gives all of its own.</summary>
internal sealed class RTable
{
    private const int MostColumns = RParser.LongestKeptList;
    private const int LongestPrefix = 256;

    private readonly RInput _input;
    private readonly List<(string Name, RObject Vector, long First)> _columns = [];
    private readonly HashSet<string> _names = [];

    /// <summary>The columns of a matrix share theirs.</summary>
    private readonly Dictionary<RObject, RCells> _cells = new(ReferenceEqualityComparer.Instance);

    public RTable(RInput input, RObject table)
    {
        _input = input;
        Rows = RowsOf(table);
        Add("", table);

        // The index of mlogit.data names the case and the alternative.
        if (table.Attribute("index") is { IsDataFrame: true } index && RowsOf(index) == Rows)
        {
            AddIndex(index);
        }
    }

    public long Rows { get; }

    public string[] Names => [.. _columns.Select(column => column.Name.Trim())];

    /// <summary>The name of a part of something. The prefix is cut, as it is repeated for every part.</summary>
    public static string Join(string whole, char separator, string part) =>
        whole.Length == 0 ? part : $"{whole[..Math.Min(whole.Length, LongestPrefix)]}{separator}{part}";

    public RColumn Column(int index)
    {
        (_, RObject vector, long first) = _columns[index];
        if (!_cells.TryGetValue(vector, out RCells? cells))
        {
            cells = new RCells(_input, vector);
            _cells[vector] = cells;
        }

        return new RColumn(vector, cells, first, Rows, _columns.Count);
    }

    private static string NameAt(string?[] names, int index, string stem) =>
        names.ElementAtOrDefault(index) is { Length: > 0 } name ? name : $"{stem}{index + 1}";

    private long RowsOf(RObject table)
    {
        if (table.IsMatrix)
        {
            return Size(table.Attribute("dim").Number(0));
        }

        // Automatic row names are stored as NA and the number of rows, of either sign.
        RObject rowNames = table.Attribute("row.names");
        if (rowNames is { Length: 2, Numbers: not null } && double.IsNaN(rowNames.Number(0)))
        {
            return Size(Math.Abs(rowNames.Number(1)));
        }

        return rowNames.Length > 0 ? rowNames.Length : table.Item(0).Length;
    }

    private long Size(double size) =>
        size is >= 0 and <= int.MaxValue ? (long)size : throw _input.Damaged("a table has no proper size");

    private void Add(string name, RObject value)
    {
        if (value.IsDataFrame)
        {
            AddFrame(name, value);
        }
        else if (value.IsMatrix)
        {
            AddMatrix(name, value);
        }
        else
        {
            RequireRoom(1);
            AddColumn(name, value.Length == Rows ? value : RObject.Nothing, 0);
        }
    }

    private void AddFrame(string name, RObject frame)
    {
        RequireRoom(frame.Length);
        string?[] names = frame.Attribute("names").AllTexts();
        for (int i = 0; i < frame.Items.Count; i++)
        {
            RObject column = frame.Item(i);
            if (column.IsDataFrame && column.Inherits("idx"))
            {
                AddIndex(column);
            }
            else
            {
                Add(Join(name, '.', NameAt(names, i, "V")), column);
            }
        }
    }

    /// <summary>An index goes by its own names, and does not repeat a column of the data.</summary>
    private void AddIndex(RObject index)
    {
        string?[] names = index.Attribute("names").AllTexts();
        for (int i = 0; i < index.Items.Count; i++)
        {
            string name = NameAt(names, i, "V");
            if (!_names.Contains(name))
            {
                Add(name, index.Item(i));
            }
        }
    }

    private void AddMatrix(string name, RObject matrix)
    {
        long width = Size(matrix.Attribute("dim").Number(1));
        if (RowsOf(matrix) != Rows || Rows * width != matrix.Length)
        {
            throw _input.Damaged("a matrix does not have the size that it claims");
        }

        RequireRoom(width);
        string?[] names = matrix.Attribute("dimnames").Item(1).AllTexts();
        bool isColumn = name.Length > 0;
        for (int i = 0; i < width; i++)
        {
            // As write.csv names them.
            string own = isColumn && width == 1 ? name : Join(name, '.', NameAt(names, i, isColumn ? "" : "V"));
            AddColumn(own, matrix, i * Rows);
        }
    }

    private void AddColumn(string name, RObject vector, long first)
    {
        _columns.Add((name, vector, first));
        _names.Add(name);
    }

    private void RequireRoom(long more)
    {
        long count = _columns.Count + more;
        if (count > MostColumns)
        {
            throw _input.TooComplex($"has a table of {count:N0} columns");
        }

        _input.Hold(more);
    }
}
