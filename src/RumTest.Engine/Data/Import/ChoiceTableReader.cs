using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>Which column serves as what. Null stands for the usual name.</summary>
internal sealed record ChoiceImportOptions
{
    public string? MenuColumn { get; init; }

    public string? ChoiceColumn { get; init; }

    public string? CountColumn { get; init; }

    public string? ClusterColumn { get; init; }

    public string[]? GroupBy { get; init; }

    public bool SkipIncomplete { get; init; }

    public TableShape Shape() =>
        TableShape.Of(
            [MenuColumn ?? "menu"],
            [ChoiceColumn ?? "choice", CountColumn ?? "count", ClusterColumn ?? "cluster", .. GroupBy ?? []]
        );
}

/// <summary>Turns a table of counts, or of single choices, into one data set per group.</summary>
internal static class ChoiceTableReader
{
    /// <summary>Joins a group's cells into one key. Unlike a comma, it is not part of a name.</summary>
    private const string KeySeparator = "\0";

    public static ChoiceData[] Read(string path, ChoiceImportOptions options, TableOptions form, RunContext context)
    {
        using Table table = TableFile.Open(path, options.Shape(), form, context);
        var columns = new ChoiceColumns(table, options);
        Dictionary<string, ChoiceTally> groups = ReadGroups(table, columns, options, context);
        Spelling.WarnOfLookAlikes(groups.Keys, path, "groups", context);
        WarnOfRepeats(groups.Values, columns, context);
        if (groups.Count == 0)
        {
            throw table.Error("EmptyTable", $"'{path}' has no complete row of choices. Correct the data.");
        }

        var origin = new DataOrigin(path) { Form = table.Form, Columns = columns.Roles().AsReadOnly() };
        List<ChoiceData> dataSets = [];
        foreach (string key in groups.Keys.Order(NaturalOrder.Instance))
        {
            string? label =
                columns.Groups.Length == 0 ? null : key.Replace(KeySeparator, ", ", StringComparison.Ordinal);
            dataSets.Add(groups[key].ToData(label, hasClusters: columns.Cluster >= 0, origin, context));
        }

        return [.. dataSets];
    }

    private static Dictionary<string, ChoiceTally> ReadGroups(
        Table table,
        ChoiceColumns columns,
        ChoiceImportOptions options,
        RunContext context
    )
    {
        table.ExpectNumbers([columns.Count]);
        var parser = new MenuParser(table, columns.Menu, columns.Choice);
        var incomplete = new IncompleteRows(options.SkipIncomplete);
        var totals = new ChoiceTotals(table, columns);
        IgnoredCounts? ignored = columns.Count < 0 && options.CountColumn is null ? new(table, columns) : null;
        Dictionary<string, ChoiceTally> groups = [];
        while (table.Next())
        {
            if (totals.LeavesOut())
            {
                continue;
            }

            string? menu = incomplete.Label(table, columns.Menu);
            string? choice = incomplete.Label(table, columns.Choice);
            string? cluster = columns.Cluster < 0 ? "" : incomplete.Identity(table, columns.Cluster);
            double count = columns.Count < 0 ? 1 : ReadCount(table, columns.Count, incomplete);
            string key = columns.Groups.Length == 0 ? "" : ReadGroupKey(table, columns.Groups, incomplete);
            if (!incomplete.EndRow(menu))
            {
                continue;
            }

            (string[] alternatives, string chosen) = parser.Read(menu!, choice!);
            if (!groups.TryGetValue(key, out ChoiceTally? tally))
            {
                tally = new ChoiceTally();
                groups[key] = tally;
            }

            tally.Add(alternatives, chosen, cluster!, (long)count, table);
            totals.Note(menu!, alternatives, count);
            ignored?.Note(key, cluster!, menu!, chosen);
        }

        incomplete.Conclude("menu", Wording.Quote, context);
        totals.Conclude(context);
        ignored?.Conclude(hasRepeats: groups.Values.Any(group => group.FirstRepeat is not null), context);
        parser.Conclude(context);
        return groups;
    }

    private static double ReadCount(Table table, int column, IncompleteRows incomplete) =>
        incomplete.Number(
            table,
            column,
            value => value is >= 0 and <= int.MaxValue && double.IsInteger(value),
            "a count is a whole number, from 0 to two billion"
        );

    private static string ReadGroupKey(Table table, Column[] columns, IncompleteRows incomplete) =>
        string.Join(KeySeparator, columns.Select(column => incomplete.Label(table, column.Index)));

    /// <summary>
    /// A table of counts has each choice once, unless a column that was not named tells groups apart.
    /// </summary>
    private static void WarnOfRepeats(IEnumerable<ChoiceTally> groups, ChoiceColumns columns, RunContext context)
    {
        string[] unused = columns.Unused();
        string? repeat = groups.FirstOrDefault(group => group.FirstRepeat is not null)?.FirstRepeat;
        if (columns.Count >= 0 && unused.Length > 0 && repeat is not null)
        {
            context.Warn(
                $"{repeat}: this menu and choice were counted before, and the counts are added up. "
                    + $"To keep groups apart, give -GroupBy; the other columns are {Wording.List(unused, 10)}."
            );
        }
    }
}
