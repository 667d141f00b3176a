namespace RumTest.Reading;

/// <summary>The columns that together say who chose.</summary>
internal static class ClusterColumns
{
    /// <summary>Each name must match one column. An empty name gives none.</summary>
    public static int[] Find(Table table, string[]? asked)
    {
        string?[] names = asked is null ? [null] : [.. asked];
        IEnumerable<int> columns = names.Select(name => table.Optional("ClusterColumn", name, "cluster"));
        return [.. columns.Where(column => column >= 0).Distinct()];
    }

    /// <summary>The cluster of the present row, such as "A, 1". Null when a part is missing.</summary>
    public static string? Read(Table table, int[] columns, IncompleteRows incomplete) =>
        columns is [int only] ? incomplete.Identity(table, only) : ReadSeveral(table, columns, incomplete);

    public static string Joined(string[] parts) => string.Join(", ", parts.Select(Delimited));

    private static string? ReadSeveral(Table table, int[] columns, IncompleteRows incomplete)
    {
        string?[] parts = Array.ConvertAll(columns, column => incomplete.Identity(table, column));
        return parts.Contains(null) ? null : Joined(parts!);
    }

    /// <summary>Quoted as in CSV, so that two people never get one name.</summary>
    private static string Delimited(string part) =>
        part.AsSpan().ContainsAny(',', '"') ? $"\"{part.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : part;
}
