using ExcelDataReader;

namespace RumTest.Reading;

/// <summary>
/// Gives the value of a merged cell, which the file keeps in its top left corner, to each row that it covers. It is not
/// spread sideways, where it is a title or one amount for several columns.
/// </summary>
internal sealed class MergedCells(CellRange[] ranges)
{
    private readonly Queue<CellRange> _waiting = new(ranges.OrderBy(range => range.FromRow));
    private readonly List<Merge> _open = [];
    private readonly Dictionary<int, Merge> _byColumn = [];
    private readonly Dictionary<int, string> _names = [];
    private Merge[] _above = [];
    private int _row;
    private bool _rowIsFilled;

    /// <summary>Follows the reader, which must call this on every row. Rows count from 0.</summary>
    public void Enter(int row, int width, Func<int, Cell> stored)
    {
        if (_waiting.Count == 0 && _open.Count == 0 && _above.Length == 0)
        {
            return;
        }

        _row = row;
        _above = [.. _open.Where(merge => merge.Range.ToRow == row - 1 && merge.IsWide)];
        _open.RemoveAll(merge => merge.Range.ToRow < row);
        while (_waiting.TryPeek(out CellRange? range) && range.FromRow <= row)
        {
            _waiting.Dequeue();
            if (range.FromColumn < width && stored(range.FromColumn) is { IsEmpty: false } value)
            {
                _open.Add(new Merge(range, value));
            }
        }

        _byColumn.Clear();
        foreach (Merge merge in _open)
        {
            foreach (int column in merge.Columns(width))
            {
                _byColumn[column] = merge;
            }
        }

        // A row with nothing of its own only makes the row above it taller.
        _rowIsFilled = _open.Count > 0 && Enumerable.Range(0, width).Any(column => !stored(column).IsEmpty);
        JoinNames(width, stored);
    }

    /// <summary>The cell of the present row as a reader of the sheet takes it.</summary>
    public Cell Shown(int column, Cell stored)
    {
        if (_names.TryGetValue(column, out string? name))
        {
            return Cell.Of(name);
        }

        if (stored.IsEmpty && _rowIsFilled && _byColumn.TryGetValue(column, out Merge? merge))
        {
            return merge.Range.FromColumn == column ? merge.Value : stored;
        }

        return stored;
    }

    /// <summary>The merged cell that lies over this cell of the present row, unless this is its corner.</summary>
    public Merge? Over(int column)
    {
        if (!_byColumn.TryGetValue(column, out Merge? merge))
        {
            return null;
        }

        return merge.Range.FromRow == _row && merge.Range.FromColumn == column ? null : merge;
    }

    /// <summary>The columns whose heading, just above the present row, is also over a second column of values.</summary>
    public IEnumerable<int> SharedHeadings(int width, Func<int, Cell> stored) =>
        _above
            .Where(merge => merge.Columns(width).Skip(1).Any(column => !stored(column).IsEmpty))
            .Select(merge => merge.Range.FromColumn);

    /// <summary>
    /// In a header of two rows, 'spending' and 'price' each lie over 'food' and 'fuel'. Only names that repeat like this
    /// are joined to their heading, as others can be asked for as they stand.
    /// </summary>
    private void JoinNames(int width, Func<int, Cell> stored)
    {
        _names.Clear();
        if (_above.Length < 2)
        {
            return;
        }

        var parts = _above
            .SelectMany(merge =>
                merge.Columns(width).Select(column => (Column: column, Heading: merge.Value, Name: stored(column)))
            )
            .Where(part => !part.Name.IsEmpty)
            .ToList();
        if (parts.Exists(part => part.Name.Number is not null || new NumberText(part.Name.ToString()).IsNumber))
        {
            return;
        }

        foreach (var same in parts.GroupBy(part => part.Name.ToString(), StringComparer.OrdinalIgnoreCase))
        {
            if (same.DistinctBy(part => part.Heading).Count() == 1)
            {
                continue;
            }

            foreach ((int column, Cell heading, Cell name) in same)
            {
                _names[column] = $"{heading}_{name}";
            }
        }
    }

    internal sealed record Merge(CellRange Range, Cell Value)
    {
        public bool IsWide => Range.ToColumn > Range.FromColumn;

        public IEnumerable<int> Columns(int width) =>
            Enumerable.Range(Range.FromColumn, Math.Max(0, Math.Min(Range.ToColumn + 1, width) - Range.FromColumn));
    }
}
