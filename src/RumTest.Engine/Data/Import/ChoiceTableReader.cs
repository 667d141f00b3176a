using System.Runtime.InteropServices;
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
    public static ChoiceData[] Read(string path, ChoiceImportOptions options, TableOptions form, RunContext context)
    {
        using Table table = TableFile.Open(path, options.Shape(), form, context);
        int menuColumn = table.Required("MenuColumn", options.MenuColumn, "menu"),
            choiceColumn = table.Required("ChoiceColumn", options.ChoiceColumn, "choice");
        int countColumn = table.Optional("CountColumn", options.CountColumn, "count"),
            clusterColumn = table.Optional("ClusterColumn", options.ClusterColumn, "cluster");
        Column[] groupColumns = options.GroupBy is null ? [] : table.Many("GroupBy", options.GroupBy, "");
        table.ExpectNumbers([countColumn]);
        var parser = new MenuParser(table, menuColumn, choiceColumn);
        var incomplete = new IncompleteRows(options.SkipIncomplete);
        Dictionary<string, GroupRows> groups = [];
        while (table.Next())
        {
            string? menu = incomplete.Label(table, menuColumn),
                choice = incomplete.Label(table, choiceColumn),
                cluster = clusterColumn < 0 ? "" : incomplete.Label(table, clusterColumn);
            double count =
                countColumn < 0
                    ? 1
                    : incomplete.Number(
                        table,
                        countColumn,
                        value => value is >= 0 and <= int.MaxValue && double.IsInteger(value),
                        "a count is a whole number, from 0 to two billion"
                    );
            string group =
                groupColumns.Length == 0
                    ? ""
                    : string.Join('\0', groupColumns.Select(column => incomplete.Label(table, column.Index)));
            if (incomplete.EndRow(menu))
            {
                (string[] alternatives, string chosen) = parser.Read(menu!, choice!);
                (CollectionsMarshal.GetValueRefOrAddDefault(groups, group, out _) ??= new GroupRows()).Add(
                    alternatives,
                    chosen,
                    cluster!,
                    (long)count,
                    table
                );
            }
        }

        incomplete.Conclude("menu", Wording.Quote, context);
        parser.Conclude(context);
        Spelling.WarnOfLookAlikes(groups.Keys, path, "groups", context);
        (string Role, int Column)[] roles =
        [
            ("Menu", menuColumn),
            ("Choice", choiceColumn),
            ("Count", countColumn),
            ("Cluster", clusterColumn),
            .. groupColumns.Select(column => ("Group", column.Index)),
        ];
        var origin = new DataOrigin(path)
        {
            Form = table.Form,
            Columns = roles
                .Where(role => role.Column >= 0)
                .GroupBy(role => role.Role, role => table.Header[role.Column])
                .ToDictionary(role => role.Key, role => string.Join(", ", role))
                .AsReadOnly(),
        };
        WarnOfRepeats(table, groups, roles.Select(role => role.Column), countColumn >= 0, context);
        return groups.Count > 0
            ?
            [
                .. groups
                    .OrderBy(group => group.Key, NaturalOrder.Instance)
                    .Select(group =>
                        group.Value.ToData(
                            groupColumns.Length == 0 ? null : group.Key.Replace("\0", ", ", StringComparison.Ordinal),
                            clusterColumn >= 0,
                            origin,
                            context
                        )
                    ),
            ]
            : throw table.Error("EmptyTable", $"'{path}' has no complete row of choices. Correct the data.");
    }

    /// <summary>A table of counts has each choice once, unless a column that was not named tells groups apart.</summary>
    private static void WarnOfRepeats(
        Table table,
        Dictionary<string, GroupRows> groups,
        IEnumerable<int> used,
        bool counted,
        RunContext context
    )
    {
        string[] unused = [.. table.Header.Where((name, column) => name.Length > 0 && !used.Contains(column))];
        if (
            counted
            && unused.Length > 0
            && groups.Values.Select(group => group.FirstRepeat).FirstOrDefault(where => where is not null) is { } repeat
        )
        {
            context.Warn(
                $"{repeat}: this menu and choice were counted before, and the counts are added up. To keep groups apart, give -GroupBy; the other columns are {Wording.List(unused, 10)}."
            );
        }
    }

    /// <summary>The rows of one group, with alternatives and clusters numbered as they came.</summary>
    private sealed class GroupRows
    {
        private readonly Dictionary<string, int> _alternatives = [],
            _clusters = [];
        private readonly Dictionary<(ulong Menu, int Alternative, int Cluster), long> _counts = [];

        public string? FirstRepeat { get; private set; }

        public void Add(string[] menu, string choice, string cluster, long count, Table table)
        {
            ulong members = 0;
            foreach (string name in menu)
            {
                _alternatives.TryAdd(name, _alternatives.Count);
                members |=
                    _alternatives.Count <= Limits.Alternatives
                        ? BitSet.Of(_alternatives[name])
                        : throw new RumTestException(
                            Fault.LimitExceeded,
                            "TooManyAlternatives",
                            $"{table.Where()}: there are more than {Limits.Alternatives} alternatives, the limit of one test. Split the table with -GroupBy, or merge alternatives.",
                            table.Name
                        );
            }

            _clusters.TryAdd(cluster, _clusters.Count);
            CollectionsMarshal.GetValueRefOrAddDefault(
                _counts,
                (members, _alternatives[choice], _clusters[cluster]),
                out bool seen
            ) += count;
            FirstRepeat ??= seen ? table.Where() : null;
        }

        public ChoiceData ToData(string? label, bool hasClusters, DataOrigin origin, RunContext context)
        {
            string scope = $"'{origin.Source}'{(label is null ? "" : $", group {Wording.Quote(label)}")}";
            ulong[] chosenFrom =
            [
                .. _counts.Where(entry => entry.Value > 0).Select(entry => entry.Key.Menu).Distinct(),
            ];
            if (chosenFrom.Length == 0)
            {
                throw new RumTestException(
                    Fault.InvalidData,
                    "EmptyTable",
                    $"In {scope}, every count is zero. Remove those rows.",
                    origin.Source
                );
            }

            if (_counts.Keys.Select(key => key.Menu).Except(chosenFrom).ToArray() is { Length: > 0 } unobserved)
            {
                string[] asTheyCame = [.. _alternatives.OrderBy(entry => entry.Value).Select(entry => entry.Key)];
                context.Warn(
                    $"In {scope}, menus whose counts are all zero are left out: {Wording.List(unobserved.Select(menu => menu.Labels(asTheyCame).ToString()), 10)}."
                );
            }

            ulong offered = chosenFrom.Aggregate((a, b) => a | b);
            string[] names =
            [
                .. _alternatives
                    .Where(entry => offered.Has(entry.Value))
                    .Select(entry => entry.Key)
                    .Order(NaturalOrder.Instance),
            ];
            Dictionary<int, int> place = names.Select((name, i) => (_alternatives[name], i)).ToDictionary();
            int[] clusterIndex = NaturalOrder.Renumber(_clusters).NewNumber;
            IEnumerable<MenuSample> samples =
                from entry in _counts
                where entry.Value > 0
                group new MenuChoice(
                    place[entry.Key.Alternative],
                    clusterIndex[entry.Key.Cluster],
                    entry.Value
                ) by entry.Key.Menu into menu
                select new MenuSample(
                    BitSet.FromIndices(menu.Key.ToIndices().Select(member => place[member])),
                    [.. menu.OrderBy(choice => (choice.Alternative, choice.Cluster))]
                );
            return new ChoiceData(label, names, samples, hasClusters, origin);
        }
    }
}
