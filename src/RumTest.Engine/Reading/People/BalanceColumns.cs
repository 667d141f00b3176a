namespace RumTest.Reading;

/// <summary>The columns whose values together make a row's cell, for a balance.</summary>
internal sealed class BalanceColumns
{
    /// <summary>One string serves all the rows of a cell.</summary>
    private readonly Dictionary<string, string> _names = [];

    public static int[] Find(Table table, string[]? asked) =>
        asked is null or [""] ? [] : [.. table.Many("BalanceColumn", asked, "").Select(column => column.Index)];

    /// <summary>Null without such columns, or when a value is missing.</summary>
    public string? Read(Table table, int[] columns, IncompleteRows incomplete)
    {
        string?[] parts =
            columns.Length == 0 ? [] : Array.ConvertAll(columns, column => incomplete.LikelyName(table, column));
        if (parts.Length == 0 || parts.Contains(null))
        {
            return null;
        }

        string name = ClusterColumns.Joined(parts!);
        return _names.TryAdd(name, name) ? name : _names[name];
    }
}
