namespace RumTest.Reading;

/// <summary>
/// What an importer used although Excel does not show it. It may be meant, so it is read, with a warning.
/// </summary>
internal sealed class UnseenCells
{
    private int _hiddenRows;
    private int _firstHiddenRow;
    private (int Row, int Column)? _firstCovered;

    /// <summary>The columns whose merged heading is also over values that have no name.</summary>
    public int[] SharedHeadings { get; set; } = [];

    public void NoteHiddenRow(int row)
    {
        if (_hiddenRows == 0)
        {
            _firstHiddenRow = row;
        }

        _hiddenRows++;
    }

    /// <summary>Notes a value that differs from that of the merged cell over it.</summary>
    public void NoteCovered(int row, int column) => _firstCovered ??= (row, column);

    public IEnumerable<string> Warnings(IReadOnlySet<int> used, string[] header, Func<int, bool> hidesColumn)
    {
        if (_hiddenRows > 0)
        {
            yield return $"read {Wording.Count(_hiddenRows, "hidden row")} too, from row {_firstHiddenRow}. "
                + "To leave out rows that are hidden or filtered, copy the visible ones to a new worksheet. "
                + "To keep them without this warning, unhide them or clear the filter.";
        }

        string[] hidden = [.. used.Order().Where(hidesColumn).Select(column => header[column])];
        if (hidden.Length > 0)
        {
            yield return $"used {Wording.Count(hidden.Length, "hidden column")}: {Wording.List(hidden)}. "
                + "Unhide what belongs to the data, and delete the rest or name the columns to use.";
        }

        if (_firstCovered is (int row, int covered))
        {
            yield return $"row {row}, column {Wording.Quote(header[covered])} was read from under a merged cell "
                + "that shows another value. Unmerge the cells, and check them.";
        }

        foreach (int column in SharedHeadings.Where(used.Contains))
        {
            yield return $"the name {Wording.Quote(header[column])} is merged across several columns of values, "
                + "and only the first was read. Unmerge it, and give each column a name.";
        }
    }
}
