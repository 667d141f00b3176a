namespace RumTest.Presentation;

/// <summary>A column of a table, as plain text. Its numbers all have the same decimals, so they line up.</summary>
internal sealed record ReportColumn(string Heading, bool IsNumber, string[] Cells)
{
    /// <summary>A heading that it shares with its neighbours, if any.</summary>
    public string? Over { get; init; }

    /// <summary>Whether its cells are sentences, which may take several lines.</summary>
    public bool IsProse { get; init; }

    public bool IsEmpty => Array.TrueForAll(Cells, cell => cell.Length == 0);

    public static ReportColumn Text<T>(string heading, IEnumerable<T> rows, Func<T, string?> cell) =>
        new(heading, false, [.. rows.Select(row => cell(row) ?? "")]);

    public static ReportColumn Number<T>(string heading, IEnumerable<T> rows, Func<T, string?> cell) =>
        Text(heading, rows, cell) with
        {
            IsNumber = true,
        };

    public static ReportColumn Number<T>(string heading, IEnumerable<T> rows, Func<T, double?> value, int decimals) =>
        Number(heading, rows, row => Figures.Fixed(value(row), decimals));
}
