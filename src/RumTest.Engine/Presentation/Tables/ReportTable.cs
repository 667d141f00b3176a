namespace RumTest.Presentation;

/// <summary>A table of a report. A column with nothing in it is left out.</summary>
internal sealed class ReportTable(string caption, IEnumerable<ReportColumn> columns)
{
    public string Caption => caption;

    public ReportColumn[] Columns { get; } = [.. columns.Where(column => !column.IsEmpty)];

    public int RowCount => Columns[0].Cells.Length;

    public Func<int, bool> IsRejection { get; init; } = _ => false;

    /// <summary>Whether a row is set off from the one before.</summary>
    public Func<int, bool> StartsPanel { get; init; } = _ => false;

    /// <summary>Whether it lists people one by one, which a paper has no room for.</summary>
    public bool IsListing { get; init; }
}
