using System.Runtime.InteropServices;

namespace RumTest.Reading;

/// <summary>The choices of one group, with alternatives and clusters numbered as they came.</summary>
internal sealed class ChoiceTally(bool hasWeights, SeveralChosen? several)
{
    private readonly Dictionary<string, int> _alternatives = [];
    private readonly Dictionary<string, int> _clusters = [];
    private readonly Dictionary<Choice, long> _counts = [];

    /// <summary>Under OneOf, the sets that were chosen from each menu.</summary>
    private readonly Dictionary<ulong, HashSet<ulong>> _setsOf = [];

    private IEnumerable<KeyValuePair<Choice, long>> Observed => _counts.Where(entry => entry.Value > 0);

    /// <summary>Where a menu and choice first came again in the same cluster.</summary>
    public string? FirstRepeat { get; private set; }

    public IEnumerable<string> Alternatives => _alternatives.Keys;

    public IEnumerable<string> Clusters => _clusters.Keys;

    /// <summary>How a message names the file, and the group if there is one.</summary>
    public static string Scope(string source, string? label) =>
        label is null ? $"'{source}'" : $"'{source}', group {Wording.Quote(label)}";

    public static RumTestException TooManyAlternatives(Table table) =>
        new(
            Fault.LimitExceeded,
            "TooManyAlternatives",
            $"{table.Where()}: there are more than {Limits.Alternatives} alternatives, "
                + "the limit of one test. Split the table with -GroupBy, or merge alternatives.",
            table.Name
        );

    /// <summary>Returns the set of the menu's alternatives.</summary>
    public ulong Add(string[] menu, ReadOnlySpan<string> listed, Chooser chooser, Table table, int column)
    {
        ulong members = 0;
        foreach (string name in menu)
        {
            _alternatives.TryAdd(name, _alternatives.Count);
            if (_alternatives.Count > Limits.Alternatives)
            {
                throw TooManyAlternatives(table);
            }

            members |= BitSet.Of(_alternatives[name]);
        }

        ulong chosen = 0;
        foreach (string name in listed)
        {
            chosen |= BitSet.Of(_alternatives[name]);
        }

        if (several == SeveralChosen.OneOf && chooser.Count > 0)
        {
            RefuseOverlap(members, chosen, table, column);
        }

        _clusters.TryAdd(chooser.Cluster!, _clusters.Count);
        var key = new Choice(members, chosen, _clusters[chooser.Cluster!], chooser.Weight, chooser.Cell);
        ref long total = ref CollectionsMarshal.GetValueRefOrAddDefault(_counts, key, out bool seen);
        total += (long)chooser.Count;
        if (seen)
        {
            FirstRepeat ??= table.Where();
        }

        return members;
    }

    public ChoiceData ToData(string? label, bool hasClusters, DataOrigin origin)
    {
        ulong[] chosenFrom = [.. Observed.Select(entry => entry.Key.Menu).Distinct()];
        if (chosenFrom.Length == 0)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "EmptyTable",
                $"In {Scope(origin.Source, label)}, every count is zero. Remove those rows.",
                origin.Source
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
        (string[] clusters, int[] clusterIndex) = NaturalOrder.Renumber(_clusters);
        return new ChoiceData(label, names, Samples(names, clusterIndex), hasClusters, origin)
        {
            ClusterNames = clusters,
            SeveralChosen = several,
        };
    }

    /// <summary>The menus whose counts are all zero.</summary>
    public string[] UnobservedMenus()
    {
        IEnumerable<ulong> menus = _counts.Keys.Select(key => key.Menu).Except(Observed.Select(row => row.Key.Menu));
        return [.. menus.Select(LabelOf)];
    }

    private string LabelOf(ulong set) =>
        set.Labels([.. _alternatives.Keys.OrderBy(name => _alternatives[name])]).ToString();

    /// <summary>The test would have to know when a choice is recorded in which way.</summary>
    private void RefuseOverlap(ulong menu, ulong chosen, Table table, int column)
    {
        _setsOf.TryAdd(menu, []);
        if (
            _setsOf[menu].Add(chosen)
            && _setsOf[menu].FirstOrDefault(set => set != chosen && (set & chosen) != 0) is ulong other and not 0
        )
        {
            throw table.Error(
                "OverlappingChoices",
                $"{(column < 0 ? table.Where() : table.Where(column))}: in the menu {Wording.Quote(LabelOf(menu))}, "
                    + $"the choice {Wording.Quote(LabelOf(chosen))} overlaps "
                    + $"the earlier choice {Wording.Quote(LabelOf(other))}. "
                    + "With -SeveralChosen OneOf the sets of one menu must not overlap: "
                    + $"write {Wording.Quote(LabelOf(chosen | other))} for both. If they are ties, use -SeveralChosen Tied."
            );
        }
    }

    /// <summary>The menus, with alternatives renumbered as in <paramref name="names"/> and clusters by name.</summary>
    private IEnumerable<MenuSample> Samples(string[] names, int[] clusterIndex)
    {
        Dictionary<int, int> place = names.Select((name, i) => (_alternatives[name], i)).ToDictionary();
        ILookup<ulong, ulong> listedOnly = _counts
            .Where(entry => entry.Value == 0)
            .ToLookup(entry => entry.Key.Menu, entry => entry.Key.Chosen);
        foreach (IGrouping<ulong, KeyValuePair<Choice, long>> menu in Observed.GroupBy(entry => entry.Key.Menu))
        {
            (Choice Choice, long Count)[] entries =
            [
                .. menu.Select(entry =>
                        (
                            Choice: entry.Key with
                            {
                                Chosen = SetOf(entry.Key.Chosen),
                                Cluster = clusterIndex[entry.Key.Cluster],
                            },
                            entry.Value
                        )
                    )
                    .OrderBy(entry => (entry.Choice.Chosen, entry.Choice.Cluster, entry.Choice.Weight))
                    .ThenBy(entry => entry.Choice.Cell, StringComparer.Ordinal),
            ];
            ulong[] chosen = Array.ConvertAll(entries, entry => entry.Choice.Chosen);
            double[]? weights = hasWeights ? Array.ConvertAll(entries, entry => entry.Choice.Weight) : null;
            MenuChoice[] choices = Array.ConvertAll(entries, entry => new MenuChoice(
                entry.Choice.Chosen.First(),
                entry.Choice.Cluster,
                entry.Count
            ));
            yield return new MenuSample(SetOf(menu.Key), choices)
            {
                Weights = weights,
                Cells = entries[0].Choice.Cell is null
                    ? null
                    : new(Array.ConvertAll(entries, entry => entry.Choice.Cell!), weights),
                Chosen = several is null ? null : chosen,
                Options = MenuSample.OptionsFor(
                    SetOf(menu.Key),
                    several,
                    [.. chosen.Distinct(), .. listedOnly[menu.Key].Select(SetOf).OrderByDescending(BitSet.Size)]
                ),
            };
        }

        ulong SetOf(ulong asTheyCame)
        {
            ulong set = 0;
            foreach (int member in asTheyCame.Members())
            {
                set |= BitSet.Of(place[member]);
            }

            return set;
        }
    }

    private readonly record struct Choice(ulong Menu, ulong Chosen, int Cluster, double Weight, string? Cell);
}
