using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Watches the tables of a data set for signs that its clusters are not the people who chose.</summary>
/// <param name="asked">What the user gave for -ClusterColumn.</param>
internal sealed partial class PeopleChecks(string[]? asked)
{
    /// <summary>So many rows are remembered, and all are compared with them.</summary>
    public const int MostRemembered = 100_000;

    /// <summary>By the name of the column, as a panel may have a file per period.</summary>
    private readonly Dictionary<string, UnusedPeople> _unused = new(StringComparer.OrdinalIgnoreCase);

    private readonly List<RestartedIds> _restarted = [];
    private Action<string?, string?, string>? _note;

    /// <summary>Whether the present table has anything to check.</summary>
    public bool Apply => _note is not null;

    public static bool NamesAPerson(string name) => PersonName().IsMatch(NameWords.Joined(name));

    /// <param name="free">The columns that may say who chose, as they have no other role.</param>
    /// <param name="hasPeriods">Whether the table names periods, in each of which a person has one row.</param>
    public void Watch(Table table, int[] clusters, int[] free, bool hasPeriods)
    {
        _note = null;
        if (clusters.Length > 0 && new RestartedIds(table, clusters, free, hasPeriods) is { Applies: true } restarted)
        {
            _restarted.Add(restarted);
            _note = restarted.Note;
        }

        bool isSettled = clusters.Length > 0 || asked is not null;
        foreach (int column in free.Where(column => !isSettled && NamesAPerson(table.Header[column])))
        {
            string name = table.Header[column];
            if (_unused.TryAdd(name, new UnusedPeople(name)) || Array.IndexOf(table.Header, name) == column)
            {
                UnusedPeople people = _unused[name];
                _note += (group, _, situation) => people.Note(table, column, group, situation);
            }
        }
    }

    /// <summary>Notes the present row, whose situation is its period, menu or case.</summary>
    public void Note(string? group, string? cluster, string situation) => _note?.Invoke(group, cluster, situation);

    public void Conclude(RunContext context)
    {
        string?[] findings =
        [
            .. _unused.Values.Select(people => people.Finding()),
            .. _restarted.Select(ids => ids.Finding()),
        ];
        if (findings.OfType<string>().FirstOrDefault() is { } finding)
        {
            context.Warn(finding);
        }
    }

    [GeneratedRegex(
        "^((id)?(hh|hhld|hhold|household|family|subject|subj|sub|person|pers|participant|respondent|individual|indiv|"
            + "user|worker|customer|consumer|shopper|panell?ist|student|patient|voter|player|chooser|"
            + "teilnehmer|proband|vp|haushalt|menage|hogar)(p?id|ident|identifier|no|nr|num|number|code|key|name)?|"
            + "(resp|response|ind|cu|fam|new|member|panel|prolific|mturk|[hirsu]|uu)?p?id(code|no|nr|num|number|p)?)$"
    )]
    private static partial Regex PersonName();
}
