using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Reads a row per case and alternative, in any order.</summary>
internal sealed partial class LongFormLayout(
    Table table,
    ChoiceColumns columns,
    ChoiceCollector choices,
    RunContext context
)
{
    private readonly IncompleteRows _incomplete = choices.Incomplete;
    private readonly RowMarks _marks = new(table);
    private readonly CaseIds _ids = new();
    private readonly CaseBook _cases = new();
    private readonly NameNumbers _groups = new();
    private readonly NameNumbers _clusters = new();
    private readonly Dictionary<int, NameNumbers> _alternatives = [];
    private readonly Dictionary<(int Group, ulong Members), string[]> _menus = [];

    /// <summary>How often each alternative of a case was chosen, where the table has tallies.</summary>
    private readonly Dictionary<(int Id, int Group, int Cluster, int Alternative), double> _tallies = [];

    public void Read()
    {
        if (columns.Available.Length > 1 || columns.Tallies.Length > 1)
        {
            throw table.Error(
                "AmbiguousColumn",
                $"In '{table.Name}', -AvailableColumn or -TallyColumn matches several columns. Long form takes one."
            );
        }

        int? ignoredFlag = UnusedAvailability();
        while (table.Next())
        {
            ReadRow();
            if (ignoredFlag is int flag && Flags.Parse(table[flag].ToString()) == false)
            {
                context.Warn(
                    $"{table.Where(flag)}: the alternative seems not to have been available, but is put on the menu. "
                        + "If this column says what was available, name it with -AvailableColumn."
                );
                ignoredFlag = null;
            }
        }

        if (_cases.SplitByCluster() is (RowMark row, RowMark earlier))
        {
            throw Differs(_marks.Where(row, columns.Clusters[^1]), earlier, "ClusterColumn");
        }

        ILookup<int, ChoiceCase> strays = _cases
            .All()
            .Where(entry => IsStray(entry.Case))
            .ToLookup(entry => entry.Id, entry => entry.Case);
        foreach ((int id, ChoiceCase found) in _cases.All())
        {
            bool lacksRows = strays.Count > 0 && MayLackRows(found, strays[id]);
            Close(id, found with { IsIncomplete = found.IsIncomplete || lacksRows });
        }

        choices.ConcludeRows();
    }

    /// <summary>Whether these rows lack their group or cluster, and so may be part of another case with their id.</summary>
    private static bool IsStray(ChoiceCase rows) => rows.Group == CaseBook.Unknown || rows.Cluster == CaseBook.Unknown;

    /// <summary>What long form usually calls its flag of availability.</summary>
    [GeneratedRegex("^(is)?(av|avail|available|availability|offered)$")]
    private static partial Regex AvailableName();

    private int? UnusedAvailability()
    {
        int[] found = Array.FindAll(columns.UnusedIndices, column =>
            AvailableName().IsMatch(NameWords.Joined(table.Header[column]))
        );
        return columns.Available.Length == 0 && found.Length > 0 ? found[0] : null;
    }

    private bool MayLackRows(ChoiceCase found, IEnumerable<ChoiceCase> strays) =>
        strays.Any(stray => MayBelong(stray, found));

    private bool MayBelong(ChoiceCase stray, ChoiceCase found)
    {
        bool fitsGroup = stray.Group == CaseBook.Unknown || stray.Group == found.Group;
        bool fitsCluster = stray.Cluster == CaseBook.Unknown || stray.Cluster == found.Cluster;
        return fitsGroup
            && fitsCluster
            && (stray.Chosen == 0 || found.Chosen == 0)
            && !MenuOf(stray.Group, stray.Listed).Intersect(MenuOf(found.Group, found.Listed)).Any();
    }

    private void ReadRow()
    {
        long faults = _incomplete.Faults;
        int id = ReadId();
        Chooser chooser = choices.ReadChooser();
        bool isChooserWhole = _incomplete.Faults == faults;
        string? name = choices.ReadName(columns.Alternative);
        bool isOffered =
            columns.Available.Length == 0 || Flags.Read(table, columns.Available[0].Index, _incomplete) != false;
        double times = ReadTimesChosen(isOffered);

        int group = chooser.Group is null ? CaseBook.Unknown : _groups.Of(chooser.Group);
        int cluster = chooser.Cluster is null ? CaseBook.Unknown : _clusters.Of(chooser.Cluster);
        ref ChoiceCase found = ref _cases.Find(id, group, cluster);
        if (!found.HasRows)
        {
            found.Start = _marks.Present();
            found.Count = (int)chooser.Count;
            found.Weight = chooser.Weight;
            found.Cell = chooser.Cell;
            if (choices.People.Apply && isChooserWhole)
            {
                choices.People.Note(chooser.Group, chooser.Cluster, id.ToString(CultureInfo.InvariantCulture));
            }
        }

        if (name is not null)
        {
            Enter(id, ref found, AlternativeOf(group, name), isOffered, times);
        }

        if (isChooserWhole && !found.IsIncomplete)
        {
            RequireSameChooser(found, chooser);
        }

        found.IsIncomplete |= _incomplete.Faults > faults;
    }

    private int ReadId()
    {
        int id = -1;
        foreach (Column column in columns.Cases)
        {
            // Dropping the row alone would leave some case with a smaller menu than it had.
            string text = table.Identity(column.Index)
                ?? throw table.Error(
                    "MissingValue",
                    $"{table.Where(column.Index)}: the case is missing ({table.Shown(column.Index)}), "
                        + "so some menu may lack this row. "
                        + "Fill it in, or delete all rows of that case."
                );
            int part = _ids.NumberOf(text);
            id = id < 0 ? part : _ids.NumberOf(id, part);
        }

        return id;
    }

    private double ReadTimesChosen(bool isOffered)
    {
        int column = columns.Choice >= 0 ? columns.Choice : columns.Tallies[0].Index;
        if (!isOffered && table.Label(column) is null)
        {
            return 0;
        }

        double times =
            columns.Choice >= 0
                ? Convert.ToInt32(Flags.Read(table, column, _incomplete) == true)
                : choices.ReadCount(column);
        if (!isOffered && times > 0)
        {
            throw table.Error(
                "ChoiceNotInMenu",
                $"{table.Where(column)}: {table.Shown(columns.Alternative)} was chosen, but column "
                    + $"{Wording.Quote(columns.Available[0].Name)} says that it was not available. Correct the row."
            );
        }

        return times;
    }

    private int AlternativeOf(int group, string name)
    {
        ref NameNumbers? names = ref CollectionsMarshal.GetValueRefOrAddDefault(_alternatives, group, out _);
        names ??= new NameNumbers();
        int alternative = names.Of(name);
        return alternative < Limits.Alternatives ? alternative : throw ChoiceTally.TooManyAlternatives(table);
    }

    private void Enter(int id, ref ChoiceCase found, int alternative, bool isOffered, double times)
    {
        if (found.Listed.Has(alternative) && !IsStray(found))
        {
            throw table.Error(
                "InvalidMenu",
                Repeated(columns.Alternative, $"has {table.Shown(columns.Alternative)} twice", found.Start)
            );
        }

        found.Listed |= BitSet.Of(alternative);
        found.Offered |= isOffered ? BitSet.Of(alternative) : 0;
        if (columns.Choice < 0)
        {
            _tallies[(id, found.Group, found.Cluster, alternative)] = times;
        }
        else if (times > 0)
        {
            if (found.Chosen != 0 && !IsStray(found) && choices.Several is null)
            {
                throw table.Error(
                    "SeveralChoices",
                    $"{Repeated(columns.Choice, "has a second choice", found.Start)} {ChosenLists.Advice}"
                );
            }

            found.Chosen |= BitSet.Of(alternative);
        }
    }

    private void RequireSameChooser(in ChoiceCase found, Chooser chooser)
    {
        if (found.Weight != chooser.Weight)
        {
            throw Differs(table.Where(columns.Weight), found.Start, "WeightColumn");
        }

        if (found.Cell != chooser.Cell)
        {
            throw Differs(table.Where(columns.Cells[0]), found.Start, "BalanceColumn");
        }

        if (found.Count != chooser.Count)
        {
            throw Differs(table.Where(columns.Count), found.Start, "CountColumn");
        }
    }

    private void Close(int id, ChoiceCase found)
    {
        string[] menu = MenuOf(found.Group, found.Offered);
        bool hasChoice = columns.Choice < 0 ? menu.Length > 0 : found.Chosen != 0 || choices.Outside is not null;
        if (!hasChoice && !found.IsIncomplete)
        {
            NoteNoChoice(found.Start);
        }

        bool isWhole = hasChoice && !found.IsIncomplete;
        _incomplete.Count(isWhole, isWhole ? null : string.Join(' ', menu));
        if (!isWhole)
        {
            return;
        }

        var chooser = new Chooser(
            _groups.Names[found.Group],
            _clusters.Names[found.Cluster],
            found.Count,
            found.Weight,
            found.Cell
        );
        List<string> names = _alternatives[found.Group].Names;
        if (columns.Choice >= 0)
        {
            choices.Add(chooser, menu, found.Chosen == 0 ? [choices.Outside!] : MenuOf(found.Group, found.Chosen));
            return;
        }

        foreach (int alternative in found.Offered.Members())
        {
            choices.Add(
                chooser with
                {
                    Count = found.Count * _tallies[(id, found.Group, found.Cluster, alternative)],
                },
                menu,
                names[alternative]
            );
        }
    }

    private string[] MenuOf(int group, ulong members)
    {
        ref string[]? menu = ref CollectionsMarshal.GetValueRefOrAddDefault(_menus, (group, members), out _);
        return menu ??= members == 0 ? [] : [.. members.Labels(_alternatives[group].Names)];
    }

    private void NoteNoChoice(RowMark row) =>
        _incomplete.Note(() =>
            table.Error(
                "NoChoice",
                $"{_marks.Where(row, columns.Choice >= 0 ? columns.Choice : columns.Alternative)}: "
                    + "the case that starts here has no choice. "
                    + "If choosing nothing was an option, give it a name with -OutsideOption."
            )
        );

    private string Repeated(int column, string problem, RowMark start) =>
        $"{table.Where(column)}: the case that starts on {_marks.Named(start)} {problem}. Correct the data or, if cases "
        + "are numbered anew for each person, name the person's column with -ClusterColumn or in -CaseColumn.";

    private RumTestException Differs(string where, RowMark other, string parameter) =>
        table.Error(
            "DiffersWithinCase",
            $"{where}: the value differs from that on {_marks.Named(other)}, in the same case. "
                + $"Give all rows of a case the same, or use no such column with -{parameter} ''."
        );
}
