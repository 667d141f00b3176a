using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Finds ids that start again in each treatment or session, so that one cluster is several people.</summary>
internal sealed partial class RestartedIds(Table table, int[] clusters, int[] free, bool hasPeriods)
{
    /// <summary>The columns that are named for parts of a study.</summary>
    private readonly int[] _parts = Array.FindAll(free, column =>
        PartName().IsMatch(NameWords.Joined(table.Header[column]))
    );

    /// <summary>Other clusters, such as villages, have many rows in a period by nature.</summary>
    private readonly bool _arePeople = clusters.Any(column => PeopleChecks.NamesAPerson(table.Header[column]));

    private readonly Dictionary<(string? Group, string? Cluster, string Situation), string[]> _firstParts = [];
    private string? _repeat;
    private (string Repeat, int Column)? _inTwoParts;
    private bool _repeatsWithinPart;

    public bool Applies => _parts.Length > 0 || (_arePeople && hasPeriods);

    public void Note(string? group, string? cluster, string situation)
    {
        string[] parts = Array.ConvertAll(_parts, column => table[column].ToString());
        if (!_firstParts.TryGetValue((group, cluster, situation), out string[]? first))
        {
            if (_firstParts.Count < PeopleChecks.MostRemembered)
            {
                _firstParts[(group, cluster, situation)] = parts;
            }

            return;
        }

        _repeat ??= Repeat();
        int agreeing = parts.AsSpan().CommonPrefixLength(first);
        _repeatsWithinPart |= agreeing == parts.Length;
        if (agreeing < parts.Length)
        {
            _inTwoParts ??= (Repeat(), _parts[agreeing]);
        }

        string Repeat() => $"{table.Where(clusters[^1])}: {Wording.Quote(cluster!)}";
    }

    public string? Finding()
    {
        const string Taken = "and all these rows are taken as one person's. If ids start again in each";
        if (_inTwoParts is (string repeat, int part) && (_arePeople || !_repeatsWithinPart))
        {
            string names = Pasted.List(clusters.Prepend(part).Select(column => table.Header[column]));
            return $"{repeat} comes under more than one value of {Wording.Quote(table.Header[part])}, {Taken}, "
                + $"give -ClusterColumn {names}.";
        }

        return _repeat is not null && _arePeople && hasPeriods
            ? $"{_repeat} has the same period more than once, {Taken} part of the study, "
                + "add the column of those parts to -ClusterColumn."
            : null;
    }

    [GeneratedRegex(
        "^(treatment|treat|trt|session|arm|condition|cond|group|site|lab|cohort|study|experiment|batch|sample|"
            + "country|city|village|school|class)(id|no|nr|num|number|code|name)?$"
    )]
    private static partial Regex PartName();
}
