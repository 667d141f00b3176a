using System.Runtime.InteropServices;

namespace RumTest.Reading;

/// <summary>What the rows of one case have said so far. Sets are of its group's alternatives.</summary>
internal struct ChoiceCase
{
    public ulong Listed;
    public ulong Offered;
    public ulong Chosen;
    public double Weight;
    public int Count;

    /// <summary>Its first row.</summary>
    public RowMark Start;
    public int Group;
    public int Cluster;

    public string? Cell;
    public bool IsIncomplete;

    public readonly bool HasRows => Start.Line != 0;
}

/// <summary>The cases of a table in long form. An id may start again in each group and cluster.</summary>
internal sealed class CaseBook
{
    /// <summary>Stands for a group or cluster that is missing.</summary>
    public const int Unknown = -1;

    private const int PageSize = 1 << 12;

    /// <summary>By id, the first case that had it. Pages spare the copying of a growing list.</summary>
    private readonly List<ChoiceCase[]> _pages = [];
    private readonly Dictionary<(int Id, int Group, int Cluster), ChoiceCase> _later = [];

    /// <summary>The case, which has no rows if it is new. The reference holds until the next call.</summary>
    public ref ChoiceCase Find(int id, int group, int cluster)
    {
        while (id >= _pages.Count * PageSize)
        {
            _pages.Add(new ChoiceCase[PageSize]);
        }

        ref ChoiceCase found = ref First(id);
        if (found.HasRows && (found.Group != group || found.Cluster != cluster))
        {
            found = ref CollectionsMarshal.GetValueRefOrAddDefault(_later, (id, group, cluster), out _);
        }

        found.Group = group;
        found.Cluster = cluster;
        return ref found;
    }

    public IEnumerable<(int Id, ChoiceCase Case)> All() =>
        _pages
            .SelectMany(page => page)
            .Select((found, id) => (Id: id, Case: found))
            .Where(entry => entry.Case.HasRows)
            .Concat(_later.Select(entry => (entry.Key.Id, entry.Value)));

    /// <summary>
    /// Two parts of one case under different clusters. Null if there are none, or if ids start again in each cluster,
    /// which shows in an id that has an alternative or a choice twice.
    /// </summary>
    public (RowMark Row, RowMark Earlier)? SplitByCluster()
    {
        (RowMark, RowMark)? split = null;
        Dictionary<(int Id, int Group), ChoiceCase> joined = [];
        foreach (((int id, int group, int cluster), ChoiceCase part) in _later)
        {
            if (cluster == Unknown || group == Unknown)
            {
                continue;
            }

            bool firstCounts = First(id).Group == group && First(id).Cluster != Unknown;
            ChoiceCase whole = joined.GetValueOrDefault((id, group), firstCounts ? First(id) : default);
            if ((whole.Listed & part.Listed) != 0 || (whole.Chosen != 0 && part.Chosen != 0))
            {
                return null;
            }

            if (whole.HasRows)
            {
                split ??= (part.Start, whole.Start);
            }

            joined[(id, group)] = part with
            {
                Listed = whole.Listed | part.Listed,
                Chosen = whole.Chosen | part.Chosen,
            };
        }

        return split;
    }

    private ref ChoiceCase First(int id) => ref _pages[id / PageSize][id % PageSize];
}
