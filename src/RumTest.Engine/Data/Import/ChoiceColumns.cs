using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>The role of each column in a table of choices. An absent column is -1.</summary>
internal sealed class ChoiceColumns(Table table, ChoiceImportOptions options)
{
    public int Menu { get; } = table.Required("MenuColumn", options.MenuColumn, "menu");

    public int Choice { get; } = table.Required("ChoiceColumn", options.ChoiceColumn, "choice");

    public int Count { get; } = table.Optional("CountColumn", options.CountColumn, "count");

    public int Cluster { get; } = table.Optional("ClusterColumn", options.ClusterColumn, "cluster");

    public Column[] Groups { get; } = options.GroupBy is null ? [] : table.Many("GroupBy", options.GroupBy, "");

    /// <summary>The columns that say whose choices a row holds.</summary>
    public int[] Headings => [.. Groups.Select(column => column.Index).Append(Cluster).Where(column => column >= 0)];

    public int[] UnusedIndices => table.Besides(Assigned.Select(role => role.Column));

    private (string Role, int Column)[] Assigned =>
        [
            ("Menu", Menu),
            ("Choice", Choice),
            ("Count", Count),
            ("Cluster", Cluster),
            .. Groups.Select(column => ("Group", column.Index)),
        ];

    /// <summary>The names of the columns that serve, by role.</summary>
    public Dictionary<string, string> Roles() =>
        Assigned
            .Where(role => role.Column >= 0)
            .GroupBy(role => role.Role, role => table.Header[role.Column])
            .ToDictionary(names => names.Key, names => string.Join(", ", names));

    /// <summary>The names of the columns that have no role.</summary>
    public string[] Unused() =>
        [.. UnusedIndices.Select(column => table.Header[column]).Where(name => name.Length > 0)];
}
