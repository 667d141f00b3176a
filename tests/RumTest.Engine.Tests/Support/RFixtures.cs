namespace RumTest.Tests.Support;

/// <summary>The files that tests/fixtures/make_r.R writes, and a way to see all that is read from a file.</summary>
internal static class RFixtures
{
    public static string Of(string name) => TestFiles.InRepository($"tests/fixtures/r/{name}");

    public static RowSource Open(string path, string? table = null) =>
        TableFile.OpenRows(path, TableShape.Of([], []), new TableOptions { Worksheet = table }, RunContext.Silent);

    public static Dictionary<string, List<Cell>> Columns(string path, string? table = null, int mostRows = int.MaxValue)
    {
        using RowSource rows = Open(path, table);
        string[] header = rows.Header ?? [];
        List<Cell>[] cells = [.. header.Select(_ => new List<Cell>())];
        while (rows.Position < mostRows && rows.ReadFilled(CancellationToken.None))
        {
            for (int column = 0; column < header.Length; column++)
            {
                cells[column].Add(rows[column]);
            }
        }

        return header.Zip(cells).DistinctBy(pair => pair.First).ToDictionary();
    }

    /// <summary>One line for each column, such as "name: 1|2|NA".</summary>
    public static string[] Shown(string path, string? table = null) =>
        [.. Columns(path, table).Select(column => $"{column.Key}: {string.Join('|', column.Value)}")];
}
