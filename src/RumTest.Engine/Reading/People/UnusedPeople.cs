namespace RumTest.Reading;

/// <summary>Finds a panel that is read without clusters: a column that is named for people, and repeats them.</summary>
internal sealed class UnusedPeople(string name)
{
    private readonly Dictionary<(string? Group, string Person), string> _firstSituations = [];
    private readonly HashSet<(string? Group, string Situation)> _situations = [];
    private readonly HashSet<string?> _groups = [];
    private string? _repeat;
    private bool _changesSituation;

    public void Note(Table table, int column, string? group, string situation)
    {
        string person = table[column].ToString();
        if (MissingValues.IsMissingLabel(person))
        {
            return;
        }

        if (_firstSituations.TryGetValue((group, person), out string? first))
        {
            _repeat ??= $"{table.Where(column)}: {table.Shown(column)}";
            _changesSituation |= situation != first;
        }
        else if (_firstSituations.Count < PeopleChecks.MostRemembered)
        {
            _firstSituations[(group, person)] = situation;
            _situations.Add((group, situation));
            _groups.Add(group);
        }
    }

    public string? Finding()
    {
        // One person alone is no panel, and an id that goes with the menu is the menu's.
        bool hasSeveralPeople = _firstSituations.Count > _groups.Count;
        bool numbersSituations = !_changesSituation && _firstSituations.Count == _situations.Count;
        if (_repeat is null || !hasSeveralPeople || numbersSituations)
        {
            return null;
        }

        return $"{_repeat} came before, but each choice is taken to be another person's. If people chose more than "
            + $"once, p-values can be far too small without -ClusterColumn {Pasted.Name(name)}. "
            + "If they did not, give -ClusterColumn ''.";
    }
}
