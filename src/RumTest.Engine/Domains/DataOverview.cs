namespace RumTest.Domains;

/// <summary>The choices in one situation.</summary>
/// <param name="Counts">Per column, how many of them it stands for. Null where the column has no bearing.</param>
internal sealed record OverviewRow(string Label, long Total, long?[] Counts);

/// <summary>A table that shows how the situations of a data set overlap, and where the choices fall.</summary>
/// <param name="Note">How to read a cell as a percentage of its row's total.</param>
internal sealed record DataOverview(string Title, string Note, IReadOnlyList<string> Columns, OverviewRow[] Rows);
