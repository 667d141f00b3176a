using System.Globalization;
using System.Runtime.InteropServices;

namespace RumTest.Reading;

/// <summary>Who made a row's choices, and how much they count. A part that is missing is null or NaN.</summary>
internal readonly record struct Chooser(string? Group, string? Cluster, double Count, double Weight, string? Cell = null);

/// <summary>Takes menus and choices from the reader of any layout, and makes the data sets.</summary>
internal sealed class ChoiceCollector(
    Table table,
    ChoiceColumns columns,
    ChoiceImportOptions options,
    RunContext context
)
{
    /// <summary>Joins a group's cells into one key. Unlike a comma, it is not part of a name.</summary>
    private const string KeySeparator = "\0";

    private readonly Dictionary<string, ChoiceTally> _groups = [];
    private readonly BalanceColumns _cells = new();
    private readonly bool _hasRowPerChoice = options.Layout is not (ChoiceLayout.LongForm or ChoiceLayout.Tallies);
    private readonly IgnoredCounts? _ignored =
        columns.Count < 0
        && options is { CountColumn: null, Layout: not (ChoiceLayout.LongForm or ChoiceLayout.Tallies) }
            ? new(table, columns, weightsAreSettled: options.WeightColumn is not null)
            : null;

    public IncompleteRows Incomplete { get; } =
        new(options.SkipIncomplete, options.Layout == ChoiceLayout.LongForm ? "case" : "row");

    /// <summary>The alternative that is added to every menu.</summary>
    public string? Outside { get; } = options.OutsideOption is { } name ? Spelling.Composed(name.Trim()) : null;

    public SeveralChosen? Several => options.SeveralChosen;

    public ChoicePositions Positions { get; } = new(table, columns.Choice, options.ChoiceBy);

    public PeopleChecks People { get; } = WatchPeople(table, columns, options);

    public Chooser ReadChooser()
    {
        string? cluster = columns.Clusters.Length == 0 ? "" : ClusterColumns.Read(table, columns.Clusters, Incomplete);
        double count = columns.Count < 0 ? 1 : ReadCount(columns.Count);
        double weight =
            columns.Weight < 0
                ? 1
                : Incomplete.Number(table, columns.Weight, value => value > 0, "a weight is positive");
        return new Chooser(
            columns.Groups.Length == 0 ? "" : ReadGroupKey(),
            cluster,
            count,
            weight,
            _cells.Read(table, columns.Cells, Incomplete)
        );
    }

    public double ReadCount(int column) =>
        Incomplete.Number(
            table,
            column,
            value => value is >= 0 and <= int.MaxValue && double.IsInteger(value),
            "a count is a whole number, from 0 to two billion"
        );

    /// <summary>An alternative's name. That of the outside option may be one that otherwise means missing, as NA.</summary>
    public string? ReadName(int column) => IsOutside(column) ? Outside : Incomplete.LikelyName(table, column);

    /// <summary>The choice of the present row. What is missing only by custom is a name if it was on offer.</summary>
    public string? ReadChoice(Func<string, bool> isOffered)
    {
        int column = columns.Choice;
        if (IsOutside(column))
        {
            return Outside;
        }

        return table.Label(column)
            ?? (isOffered(table[column].ToString()) ? ReadName(column) : Incomplete.Label(table, column));
    }

    /// <summary>Ends a row whose menu is known. False when it had a fault.</summary>
    public bool EndRow(string[] menu) => Incomplete.EndRow(Incomplete.RowIsWhole ? null : string.Join(' ', menu));

    /// <summary>Adds the choices of the present row.</summary>
    public void AddRow(Chooser chooser, string[] menu, string choice, string? menuText = null) =>
        NoteRow(chooser, Add(chooser, menu, [choice]), menu, choice, menuText);

    public bool ListsSeveral(string[] menu, string choice) => Listed(menu, choice) is not null;

    /// <summary>Adds the present row, if its choice lists several alternatives of the menu.</summary>
    public bool TryAddSeveral(Chooser chooser, string[] menu, string choice)
    {
        if (Listed(menu, choice) is not { } chosen)
        {
            return false;
        }

        if (Several is null)
        {
            throw table.Error(
                "ChoiceNotInMenu",
                $"{table.Where(columns.Choice)}: {table.Shown(columns.Choice)} is not one alternative. {ChosenLists.Advice}"
            );
        }

        NoteRow(chooser, Add(chooser, menu, chosen), menu, choice, menuText: null);
        return true;
    }

    private string[]? Listed(string[] menu, string choice) =>
        choice.Length == 1 || menu.Contains(choice)
            ? null
            : ChosenLists.Split(choice, WithOutside(menu), mayBeRun: Several is not null);

    private string[] WithOutside(string[] menu) => Outside is null || menu.Contains(Outside) ? menu : [.. menu, Outside];

    private void NoteRow(Chooser chooser, ulong members, string[] menu, string choice, string? menuText)
    {
        if (People.Apply)
        {
            People.Note(chooser.Group, chooser.Cluster, members.ToString(CultureInfo.InvariantCulture));
        }

        if (_ignored is { IsFull: false })
        {
            _ignored.Note(chooser.Group!, chooser.Cluster!, menuText ?? string.Join(KeySeparator, menu), choice);
        }
    }

    /// <summary>Returns the menu as a set of its group's alternatives.</summary>
    public ulong Add(Chooser chooser, string[] menu, params ReadOnlySpan<string> chosen)
    {
        if (chooser.Count > int.MaxValue)
        {
            throw table.Error(
                "ImpossibleValue",
                $"In '{table.Name}', a tally times its count is more than two billion. Leave out -CountColumn."
            );
        }

        ref ChoiceTally? tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_groups, chooser.Group!, out _);
        tally ??= new ChoiceTally(hasWeights: columns.Weight >= 0, Several);
        return tally.Add(WithOutside(menu), chosen, chooser, table, columns.Choice);
    }

    /// <summary>Refuses the table for its incomplete rows, or says what was dropped.</summary>
    public void ConcludeRows() => Incomplete.Conclude("menu", Wording.Quote, context);

    public ChoiceData[] ToData()
    {
        _ignored?.Conclude(hasRepeats: _groups.Values.Any(group => group.FirstRepeat is not null), context);
        IEnumerable<string> names = _groups.Values.SelectMany(group => group.Alternatives).Distinct();
        Spelling.WarnOfLookAlikes(names, table.Name, "alternatives", context);
        Spelling.WarnOfLookAlikes(_groups.Keys, table.Name, "groups", context);
        WarnOfRepeats();
        WarnOfUnusedWeights();
        Positions.Conclude(context);
        People.Conclude(context);
        if (_groups.Count == 0)
        {
            throw table.Error("EmptyTable", $"'{table.Name}' has no complete row of choices. Correct the data.");
        }

        var origin = new DataOrigin(table.Name)
        {
            Form = table.Form,
            Columns = columns.Roles().AsReadOnly(),
            GroupColumn = columns.Roles().GetValueOrDefault("Group"),
        };
        (string? Label, ChoiceTally Tally)[] groups =
        [
            .. _groups.Keys.Order(NaturalOrder.Instance).Select(key => (LabelOf(key), _groups[key])),
        ];
        ChoiceData[] dataSets = Array.ConvertAll(groups, group =>
            group.Tally.ToData(group.Label, hasClusters: columns.Clusters.Length > 0, origin)
        );
        WarnOfUnobserved([.. groups.Where(group => group.Tally.UnobservedMenus().Length > 0)]);
        WarnOfAlikeClusters();
        Array.ForEach(dataSets, data => Balancing.Report(data, data.Balance, context));
        return dataSets;
    }

    /// <summary>A person's id may be a part of the case too.</summary>
    private static PeopleChecks WatchPeople(Table table, ChoiceColumns columns, ChoiceImportOptions options)
    {
        var people = new PeopleChecks(options.ClusterColumn);
        IEnumerable<int> cases = columns.Cases.Select(column => column.Index).Except(columns.Headings);
        people.Watch(table, columns.Clusters, [.. columns.UnusedIndices, .. cases], hasPeriods: false);
        return people;
    }

    private bool IsOutside(int column) => Outside is not null && table[column].ToString() == Outside;

    private string? LabelOf(string key) =>
        columns.Groups.Length == 0 ? null : key.Replace(KeySeparator, ", ", StringComparison.Ordinal);

    /// <summary>One warning serves all the groups that have such menus.</summary>
    private void WarnOfUnobserved((string? Label, ChoiceTally Tally)[] groups)
    {
        if (groups is not [var first, .. var others])
        {
            return;
        }

        string more =
            others.Length == 0
                ? ""
                : $" So are such menus in {Wording.Count(others.Length, "more group")}: "
                    + $"{Wording.List(others.Select(group => group.Label!))}.";
        context.Warn(
            $"In {ChoiceTally.Scope(table.Name, first.Label)}, menus whose counts are all zero are left out: "
                + $"{Wording.List(first.Tally.UnobservedMenus(), 10)}.{more}"
        );
    }

    /// <summary>Groups often have the same people, so a warning is given once.</summary>
    private void WarnOfAlikeClusters()
    {
        List<string> warnings = [];
        foreach (ChoiceTally group in _groups.Values)
        {
            Spelling.WarnOfLookAlikes(group.Clusters, table.Name, "clusters", context with { Warn = warnings.Add });
        }

        warnings.Distinct().ToList().ForEach(context.Warn);
    }

    private string? ReadGroupKey()
    {
        string?[] cells = Array.ConvertAll(columns.Groups, column => Incomplete.LikelyName(table, column.Index));
        return cells.Contains(null) ? null : string.Join(KeySeparator, cells);
    }

    /// <summary>
    /// A table of counts has each choice once, unless a column that was not named tells groups apart.
    /// </summary>
    private void WarnOfRepeats()
    {
        string[] unused = columns.Unused();
        string? repeat = _groups.Values.FirstOrDefault(group => group.FirstRepeat is not null)?.FirstRepeat;
        if (_hasRowPerChoice && columns.Count >= 0 && unused.Length > 0 && repeat is not null)
        {
            context.Warn(
                $"{repeat}: this menu and choice were counted before, and the counts are added up. "
                    + $"To keep groups apart, give -GroupBy; the other columns are {Wording.List(unused, 10)}."
            );
        }
    }

    /// <summary>Where a row is one choice, the search for counts finds weights too.</summary>
    private void WarnOfUnusedWeights()
    {
        string? unused = Array.Find(columns.Unused(), name => NameWords.Joined(name) == "weight");
        if (options is { Layout: ChoiceLayout.LongForm, WeightColumn: null } && unused is not null)
        {
            context.Warn(
                $"In '{table.Name}', column {Wording.Quote(unused)} is not used. "
                    + "If it holds survey weights, name it with -WeightColumn. If not, give -WeightColumn ''."
            );
        }
    }
}
