using System.Runtime.InteropServices;
using RumTest.Tables;

namespace RumTest.Data.Import.Choices;

/// <summary>Who made a row's choices, and how much they count. A part that is missing is null or NaN.</summary>
internal readonly record struct Chooser(string? Group, string? Cluster, double Count, double Weight);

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

    public Chooser ReadChooser()
    {
        string? cluster = columns.Cluster < 0 ? "" : Incomplete.Identity(table, columns.Cluster);
        double count = columns.Count < 0 ? 1 : ReadCount(columns.Count);
        double weight =
            columns.Weight < 0
                ? 1
                : Incomplete.Number(table, columns.Weight, value => value > 0, "a weight is positive");
        return new Chooser(columns.Groups.Length == 0 ? "" : ReadGroupKey(), cluster, count, weight);
    }

    public double ReadCount(int column) =>
        Incomplete.Number(
            table,
            column,
            value => value is >= 0 and <= int.MaxValue && double.IsInteger(value),
            "a count is a whole number, from 0 to two billion"
        );

    /// <summary>An alternative's name. That of the outside option may be one that otherwise means missing, as NA.</summary>
    public string? ReadName(int column) =>
        Outside is not null && table[column].ToString() == Outside ? Outside : Incomplete.Label(table, column);

    /// <summary>Ends a row whose menu is known. False when it had a fault.</summary>
    public bool EndRow(string[] menu) => Incomplete.EndRow(Incomplete.RowIsWhole ? null : string.Join(' ', menu));

    /// <summary>Adds the choices of the present row.</summary>
    public void AddRow(Chooser chooser, string[] menu, string choice, string? menuText = null)
    {
        Add(chooser, menu, choice);
        if (_ignored is { IsFull: false })
        {
            _ignored.Note(chooser.Group!, chooser.Cluster!, menuText ?? string.Join(KeySeparator, menu), choice);
        }
    }

    public void Add(Chooser chooser, string[] menu, string choice)
    {
        if (chooser.Count > int.MaxValue)
        {
            throw table.Error(
                "ImpossibleValue",
                $"In '{table.Name}', a tally times its count is more than two billion. Leave out -CountColumn."
            );
        }

        ref ChoiceTally? tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_groups, chooser.Group!, out _);
        tally ??= new ChoiceTally(hasWeights: columns.Weight >= 0);
        tally.Add(Outside is null || menu.Contains(Outside) ? menu : [.. menu, Outside], choice, chooser, table);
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
        if (_groups.Count == 0)
        {
            throw table.Error("EmptyTable", $"'{table.Name}' has no complete row of choices. Correct the data.");
        }

        var origin = new DataOrigin(table.Name) { Form = table.Form, Columns = columns.Roles().AsReadOnly() };
        List<ChoiceData> dataSets = [];
        foreach (string key in _groups.Keys.Order(NaturalOrder.Instance))
        {
            string? label =
                columns.Groups.Length == 0 ? null : key.Replace(KeySeparator, ", ", StringComparison.Ordinal);
            dataSets.Add(_groups[key].ToData(label, hasClusters: columns.Cluster >= 0, origin, context));
        }

        return [.. dataSets];
    }

    private string? ReadGroupKey()
    {
        string?[] cells = Array.ConvertAll(columns.Groups, column => Incomplete.Label(table, column.Index));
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
