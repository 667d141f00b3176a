using System.Globalization;

namespace RumTest.Reading;

/// <summary>The groups that -GroupBy splits the rows into. Without it there is one, with no label.</summary>
internal sealed class BudgetGroups(BudgetImportOptions options, CultureInfo? culture, RunContext context)
{
    private readonly Dictionary<string, BudgetGroup> _groups = [];

    /// <summary>Joins a group's cells. Unlike a comma, the mark is not part of a name.</summary>
    public static string KeyOf(IEnumerable<string?> cells) => string.Join('\0', cells);

    /// <summary>The group of the present row. Null when one of its cells is missing.</summary>
    public BudgetGroup? Of(Table table, BudgetColumns columns, IncompleteRows incomplete)
    {
        string?[] cells = columns.Groups.Length == 0 ? [] : CellsOf(table, columns.Groups, incomplete);
        if (Array.IndexOf(cells, null) >= 0)
        {
            return null;
        }

        string key = cells.Length == 0 ? "" : KeyOf(cells);
        if (!_groups.TryGetValue(key, out BudgetGroup? group))
        {
            group = new BudgetGroup([.. cells.OfType<string>()], options);
            _groups[key] = group;
        }

        return group;
    }

    public BudgetGroup[] InOrder() => [.. _groups.Keys.Order(NaturalOrder.Instance).Select(key => _groups[key])];

    public BudgetData[] Build(BudgetColumns columns, DataOrigin origin, IncompleteRows incomplete)
    {
        if (options.GroupBy is null)
        {
            BudgetGroup all = _groups[""];
            PeriodNames periods = all.Periods.Understand(culture, context);
            incomplete.Conclude("period", periods.LabelOf, context);
            return [all.Build(periods, columns, origin, context)];
        }

        incomplete.Conclude("group", Wording.Quote, context);
        if (_groups.Count == 0)
        {
            throw BudgetGroup.Empty(origin.Source, period: null);
        }

        Spelling.WarnOfLookAlikes(_groups.Keys, origin.Source, "groups", context);
        HashSet<string> said = [];
        return Array.ConvertAll(InOrder(), group => BuildOne(group, columns, origin, said));
    }

    private static string?[] CellsOf(Table table, Column[] columns, IncompleteRows incomplete) =>
        Array.ConvertAll(columns, column => incomplete.LikelyName(table, column.Index));

    /// <param name="said">The warnings so far. One that holds for many groups is given for the first.</param>
    private BudgetData BuildOne(BudgetGroup group, BudgetColumns columns, DataOrigin origin, HashSet<string> said)
    {
        string heading = $"Group {Wording.Quote(group.Label!)}: ";
        RunContext named = context with { Warn = WarnOnce };
        try
        {
            return group.Build(group.Periods.Understand(culture, named), columns, origin, named);
        }
        catch (RumTestException fault)
        {
            throw new RumTestException(fault.Fault, fault.ErrorId, heading + fault.Message, fault.Target);
        }

        void WarnOnce(string warning)
        {
            if (said.Add(warning))
            {
                context.Warn(heading + warning);
            }
        }
    }
}
