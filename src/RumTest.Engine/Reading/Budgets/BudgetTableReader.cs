using System.Globalization;

namespace RumTest.Reading;

/// <summary>Reads tables with one row per household into one data set per group.</summary>
internal sealed class BudgetTableReader(BudgetImportOptions options, CultureInfo? culture, RunContext context)
{
    private readonly IncompleteRows _incomplete = new(options.SkipIncomplete);
    private readonly BudgetGroups _groups = new(options, culture, context);
    private readonly PeopleChecks _people = new(options.ClusterColumn);

    private (BudgetColumns Columns, string Name, string Form)? _first;
    private string[] _unusedNames = [];

    /// <summary>Those of the first table.</summary>
    public BudgetColumns Columns => _first!.Value.Columns;

    /// <summary>By role, the columns that served.</summary>
    public Dictionary<string, string> Roles { get; private set; } = [];

    /// <param name="paired">A table whose rows hold the prices of the households' rows, one by one.</param>
    /// <param name="pricesByPeriod">Whether <see cref="ReadPrices"/> will follow.</param>
    /// <param name="oneOfSeveral">Whether the table may be one period, named by its file.</param>
    public void ReadHouseholds(Table table, PriceTable? paired, bool pricesByPeriod, bool oneOfSeveral)
    {
        var periodColumns = PeriodColumns.OfHouseholds(table, options, culture);
        var columns = new BudgetColumns(table, options);
        if (_first is { } first)
        {
            columns.Follow(first.Columns, first.Name, table);
        }

        Action<string>? warn = _first is null ? context.Warn : null;
        RowPrices prices = pricesByPeriod ? RowPrices.None(table) : RowPrices.Of(table, paired, columns, options, warn);
        bool inPanel = columns.Clusters.Length > 0 && !pricesByPeriod;
        var periods = new RowPeriods(table, periodColumns, options, oneOfSeveral, inPanel, paired is not null);
        int[] labels =
        [
            .. periodColumns.Indices,
            .. columns.Clusters,
            .. columns.Cells,
            .. columns.Groups.Select(group => group.Index),
        ];
        int[] numeric = [.. columns.Numeric, .. prices.OwnColumns];
        int[] unused = table.Besides([.. labels, .. numeric]);
        table.ExpectNumbers(numeric);

        var household = new HouseholdRowReader(table, columns, options.LogExpenditure, _incomplete);
        var ignored = new IgnoredBudgetColumns(table, columns, _first is null ? unused : [], options);
        var totals = new HouseholdTotals(table, labels, unused);
        bool hasPeriods = periodColumns.Indices.Length > 0;
        _people.Watch(table, columns.Clusters, unused, hasPeriods);
        if (columns.Groups.Length == 0)
        {
            periods.Begin(_groups.Of(table, columns, _incomplete)!);
        }

        while (table.Next())
        {
            BudgetGroup? group = _groups.Of(table, columns, _incomplete);
            string? period = group is null ? null : periods.Named(group, _incomplete);
            household.Read();
            prices.Read(household.Amounts, _incomplete);
            if (group is not null)
            {
                period ??= periods.Implied(group, household.Cluster, prices.Values, _incomplete.RowIsWhole);
            }

            if (_incomplete.EndRow(options.GroupBy is null ? period : group?.Label))
            {
                group!.Add(period!, household, prices, inPanel, table);
                ignored.Note(household.Amounts, prices.Values);
                totals.Note(group.Label is null ? period! : $"{group.Label}\0{period}", household.Amounts);

                // Periods that only count a person's rows never repeat.
                _people.Note(group.Label, household.Cluster, periods.AreTurns ? "" : period!);
            }
            else if (period is not null && !periods.AreRows)
            {
                group!.Expect(period);
            }
        }

        prices.Conclude();
        ignored.Conclude(context);
        totals.Conclude(context);
        if (_first is not null)
        {
            return;
        }

        _unusedNames = Array.ConvertAll(unused, column => table.Header[column]);
        if (!pricesByPeriod)
        {
            MissedGoods.Warn(columns, prices.Table, prices.Columns, prices.Asked, _unusedNames, context);
        }

        _first = (columns, table.Name, table.Form + (household.InPerCent ? ", shares in per cent" : ""));
        NoteRoles(table, periods.Role);
        NotePriceRole(prices.Columns, paired is null ? "" : $", row by row in {Path.GetFileName(prices.Table.Name)}");
    }

    /// <summary>Reads a table with one row per period, after the households.</summary>
    public void ReadPrices(PriceTable source)
    {
        Table table = source.ByPeriod;

        // Columns that are named after the goods alone may be amounts in one table and prices in another.
        bool plainNames = Columns.Amounts.Select(amount => amount.Name).SequenceEqual(Columns.Goods);
        bool sharesNames = source.SharesNames || (plainNames && table.Source.Place != Columns.Place);
        Column[] prices = Columns.FindPrices(table, source.PriceColumn, context.Warn, sharesNames);
        MissedGoods.Warn(Columns, table, prices, source.PriceColumn, _unusedNames, context);
        var reader = new PriceTableReader(source, prices, Columns.Groups, options, culture);
        reader.ReadInto(_groups.InOrder(), context);
        NotePriceRole(prices, $" by {reader.Keys}, in {Path.GetFileName(table.Name)}");
    }

    public BudgetData[] Build(string source)
    {
        _people.Conclude(context);
        var origin = new DataOrigin(source) { Form = _first!.Value.Form, Columns = Roles };
        return _groups.Build(Columns, origin, _incomplete);
    }

    private void NoteRoles(Table table, string periodRole)
    {
        Roles = Columns.Roles().Prepend(new("Period", periodRole)).ToDictionary();
        if (!options.LogExpenditure)
        {
            return;
        }

        if (Columns.Expenditure < 0)
        {
            throw table.NotFound("-LogExpenditure has no column to apply to; name it with -ExpenditureColumn");
        }

        Roles["Expenditure"] += " (logarithm)";
    }

    private void NotePriceRole(Column[] columns, string place)
    {
        string names = string.Join(", ", columns.Where(column => column.Index >= 0).Select(column => column.Name));
        Roles[options.HasIntercepts ? "Intercept" : "Price"] =
            names + place + (options.LogPrice ? " (logarithms)" : "");
    }
}
