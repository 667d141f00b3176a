using System.Runtime.InteropServices;

namespace RumTest.Reading;

/// <summary>The choices of one group, with alternatives and clusters numbered as they came.</summary>
internal sealed class ChoiceTally(bool hasWeights)
{
    private readonly Dictionary<string, int> _alternatives = [];
    private readonly Dictionary<string, int> _clusters = [];
    private readonly Dictionary<Choice, long> _counts = [];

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
    public ulong Add(string[] menu, string choice, Chooser chooser, Table table)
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

        _clusters.TryAdd(chooser.Cluster!, _clusters.Count);
        var key = new Choice(members, _alternatives[choice], _clusters[chooser.Cluster!], chooser.Weight);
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
        };
    }

    /// <summary>The menus whose counts are all zero.</summary>
    public string[] UnobservedMenus()
    {
        IEnumerable<ulong> menus = _counts.Keys.Select(key => key.Menu).Except(Observed.Select(row => row.Key.Menu));
        string[] asTheyCame = [.. _alternatives.Keys.OrderBy(name => _alternatives[name])];
        return [.. menus.Select(menu => menu.Labels(asTheyCame).ToString())];
    }

    /// <summary>The menus, with alternatives renumbered as in <paramref name="names"/> and clusters by name.</summary>
    private IEnumerable<MenuSample> Samples(string[] names, int[] clusterIndex)
    {
        Dictionary<int, int> place = names.Select((name, i) => (_alternatives[name], i)).ToDictionary();
        foreach (IGrouping<ulong, KeyValuePair<Choice, long>> menu in Observed.GroupBy(entry => entry.Key.Menu))
        {
            ulong members = BitSet.FromIndices(menu.Key.ToIndices().Select(member => place[member]));
            (MenuChoice Choice, double Weight)[] entries =
            [
                .. menu.Select(entry => (Choice: Renumbered(entry.Key, entry.Value), entry.Key.Weight))
                    .OrderBy(entry => (entry.Choice.Alternative, entry.Choice.Cluster, entry.Weight)),
            ];
            yield return new MenuSample(members, Array.ConvertAll(entries, entry => entry.Choice))
            {
                Weights = hasWeights ? Array.ConvertAll(entries, entry => entry.Weight) : null,
            };
        }

        MenuChoice Renumbered(Choice choice, long count) =>
            new(place[choice.Alternative], clusterIndex[choice.Cluster], count);
    }

    private readonly record struct Choice(ulong Menu, int Alternative, int Cluster, double Weight);
}
