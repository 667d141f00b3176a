using System.Globalization;
using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>Turns tables with one row per household, and perhaps one with a row per period, into a data set.</summary>
internal sealed class BudgetTableReader(BudgetImportOptions options, CultureInfo? culture, RunContext context)
{
    private readonly IncompleteRows _incomplete = new(options.SkipIncomplete);
    private readonly Dictionary<string, int> _clusters = [];
    private readonly PriceBook _prices = new();
    private readonly TotalGoods _totalGoods = new();

    // Periods are kept as they are spelled, which can be understood only once all spellings are known.
    private readonly PeriodSpellings _spellings = new();
    private readonly Dictionary<string, PeriodRows> _rows = [];
    private readonly HashSet<string> _withHouseholds = [];

    private (BudgetColumns Columns, string Name, string Form)? _first;
    private Dictionary<string, string> _roles = [];
    private string[] _unusedNames = [];
    private string? _priceSource;
    private string? _pooled;

    public IReadOnlyList<string> Goods => _first!.Value.Columns.Goods;

    /// <param name="oneOfSeveral">Whether the table may be one period, named by its file.</param>
    public void ReadHouseholds(Table table, bool pricesElsewhere, bool oneOfSeveral = false)
    {
        int periodColumn = table.One("PeriodColumn", options.PeriodColumn, "period", "year");
        var columns = new BudgetColumns(table, options);
        if (_first is { } first)
        {
            columns.Follow(first.Columns, first.Name, table);
        }

        Column[] priceColumns = pricesElsewhere
            ? []
            : columns.FindPrices(table, options.AskedPrices, _first is null ? context.Warn : null);
        bool inPanel = columns.Cluster >= 0 && !pricesElsewhere;
        _prices.AllowsOwnBudgets = inPanel;
        if (periodColumn < 0 && !oneOfSeveral && !inPanel)
        {
            table.Required("PeriodColumn", null, "period", "year");
        }

        table.ExpectNumbers([.. columns.Numeric, .. priceColumns.Select(column => column.Index)]);
        var household = new HouseholdRowReader(table, columns, options.LogExpenditure, _incomplete);
        int[] unused = table.Besides([
            periodColumn,
            columns.Cluster,
            .. columns.Numeric,
            .. priceColumns.Select(column => column.Index),
        ]);
        var ignored = new IgnoredBudgetColumns(table, columns, _first is null ? unused : [], options);
        var totals = new HouseholdTotals(table, [periodColumn, columns.Cluster], unused);
        var prices = new double[priceColumns.Length];
        string? wholeFile = periodColumn < 0 && oneOfSeveral ? _spellings.OfFile(table) : null;
        if (wholeFile is not null)
        {
            _withHouseholds.Add(wholeFile);
        }

        while (table.Next())
        {
            string? period = periodColumn < 0 ? wholeFile : _spellings.Read(table, periodColumn, _incomplete);
            household.Read();
            if (period is null && periodColumn < 0 && household.Cluster is { } person)
            {
                period = _spellings.NextTurn(table, person);
            }

            PeriodPrices.Read(table, priceColumns, options, _incomplete, prices);
            if (_incomplete.EndRow(period))
            {
                PeriodRows rows = RowsOf(period!, table);
                household.AddTo(rows, _clusters);
                ignored.Note(household.Amounts, prices);
                totals.Note(period!, household.Amounts);
                _totalGoods.Note(period!, household.Amounts, prices);
                rows.OwnPrices.AddRange(inPanel ? prices : []);
                if (!pricesElsewhere)
                {
                    _prices.Note(period!, prices, priceColumns, table);
                }
            }
            else if (period is not null)
            {
                _withHouseholds.Add(period);
            }
        }

        ignored.Conclude(context);
        totals.Conclude(context);
        if (_first is null)
        {
            _unusedNames = Array.ConvertAll(unused, column => table.Header[column]);
            if (!pricesElsewhere)
            {
                MissedGoods.Warn(columns, table, priceColumns, options.AskedPrices, _unusedNames, context);
            }

            string form = table.Form + (household.InPerCent ? ", shares in per cent" : "");
            _first = (columns, table.Name, form);
            string withoutColumn = oneOfSeveral ? "(the file's name)" : "(the order of each person's rows)";
            string periodRole = periodColumn >= 0 ? table.Header[periodColumn] : withoutColumn;
            NoteRoles(table, periodRole, columns, priceColumns);
        }
    }

    /// <summary>Reads a table with one row per period, after the households.</summary>
    public void ReadPrices(PriceTable source)
    {
        Table table = source.ByPeriod;
        _priceSource = table.Name;
        BudgetColumns columns = _first!.Value.Columns;
        Column[] priceColumns = columns.FindPrices(table, source.PriceColumn, context.Warn);
        MissedGoods.Warn(columns, table, priceColumns, source.PriceColumn, _unusedNames, context);
        int periodColumn = source.PeriodColumn ?? PricePeriodColumn(table, priceColumns);
        table.ExpectNumbers(priceColumns.Select(column => column.Index));
        var prices = new double[priceColumns.Length];
        var incomplete = new IncompleteRows(skip: null);
        string? firstTotal = null;
        while (table.Next())
        {
            string? label = table.Label(periodColumn);
            if (TotalLabel.Matches(label) && !_rows.Keys.Concat(_withHouseholds).Any(TotalLabel.Matches))
            {
                firstTotal ??= $"{table.Where(periodColumn)}: {table.Shown(periodColumn)}";
                continue;
            }

            string? period = _spellings.Read(table, periodColumn, incomplete);
            PeriodPrices.Read(table, priceColumns, options, incomplete, prices);
            if (incomplete.EndRow(period))
            {
                _prices.Note(period!, prices, priceColumns, table);
            }
        }

        if (firstTotal is not null)
        {
            context.Warn(
                $"{firstTotal} labels a total or a mean, and no period of the households. Such rows are left out."
            );
        }

        incomplete.Conclude("period", period => period, context);
        NotePriceRole(priceColumns, $" by {table.Header[periodColumn]}, in {Path.GetFileName(table.Name)}");
    }

    public BudgetData Build(string source)
    {
        (string[] inOrder, Func<string, string> labelOf) = _spellings.Understand(culture, context);
        _incomplete.Conclude("period", labelOf, context);
        Dictionary<string, PeriodRows> rows = MergeRows(labelOf);
        Dictionary<string, double[]> prices = _prices.ByLabel(labelOf);
        string? emptied = _withHouseholds.Select(labelOf).FirstOrDefault(label => !rows.ContainsKey(label));
        if (rows.Count == 0 || emptied is not null)
        {
            string inPeriod = emptied is null ? "" : $" in period {Wording.Quote(emptied)}";
            throw new RumTestException(
                Fault.InvalidData,
                "EmptyPeriod",
                $"'{source}' has no complete household{inPeriod}. "
                    + "Every period needs some: correct its rows or remove them.",
                source
            );
        }

        if (inOrder.FirstOrDefault(label => !prices.ContainsKey(label)) is { } unpriced)
        {
            throw new RumTestException(
                Fault.NotFound,
                "PriceNotFound",
                $"'{_priceSource}' has no prices for period {unpriced}. Add a row for it; "
                    + $"its periods are {Wording.List(inOrder.Where(prices.ContainsKey))}.",
                unpriced
            );
        }

        if (rows.Count < prices.Count)
        {
            context.Warn(
                $"'{_priceSource}' has prices for periods without households, which are left out: "
                    + $"{Wording.List(inOrder.Where(label => !rows.ContainsKey(label)))}."
            );
        }

        if (_pooled is not null)
        {
            context.Warn(
                $"{_pooled}, and their households are pooled. "
                    + $"To get one data set for each file, use ForEach-Object {{ Import-BudgetData $_ }}."
            );
        }

        (BudgetColumns columns, _, string form) = _first!.Value;
        bool ownBudgets = _prices.OwnBudgets is not null;
        (string[] clusterNames, int[] clusterIndex) = NaturalOrder.Renumber(_clusters);
        List<PeriodSample> samples = [];
        foreach (string label in inOrder)
        {
            context.ThrowIfCancelled();
            if (rows.Remove(label, out PeriodRows? period))
            {
                PeriodSample sample = period.ToSample(label, prices[label], columns.Kind, clusterIndex, ownBudgets);

                // Beside intercepts, spending is in tokens of any size, and only its shares count.
                bool inTokens = options.HasIntercepts && columns.Kind == AmountKind.Spending;
                samples.Add(inTokens ? sample with { Spent = null } : sample);
            }
        }

        _totalGoods.Conclude(columns, period => prices[labelOf(period)], source, context);
        SuspectValues.WarnOfCodes(samples, source, context);
        if (options.HasIntercepts)
        {
            SuspectValues.WarnOfBundlesOffTheLine(samples, source, context);
        }

        Spelling.WarnOfLookAlikes(inOrder, source, "periods", context);
        Spelling.WarnOfLookAlikes(clusterNames, source, "clusters", context);
        string roles = string.Join(". ", _roles.Select(role => $"{role.Key}: {role.Value}"));
        context.Verbose($"Read '{source}' as {form}. {roles}.");
        return new BudgetData(
            Goods,
            samples,
            clusterNames,
            new DataOrigin(source)
            {
                Form = form,
                Columns = _roles.AsReadOnly(),
                OwnBudgets = _prices.OwnBudgets,
            }
        );
    }

    /// <summary>
    /// Failing a name, it is the only column that is not a price. A wrong one cannot pass, as its periods must be the
    /// households'.
    /// </summary>
    private int PricePeriodColumn(Table table, Column[] prices)
    {
        string? asked = options.PricePeriodColumn;
        if (asked is null && options.PeriodColumn is { } name)
        {
            bool isHereToo = ColumnFinder.Match(table.Header, [name]).Length > 0;
            asked = isHereToo ? name : null;
        }

        int[] others =
        [
            .. Enumerable
                .Range(0, table.Header.Length)
                .Where(column => table.Header[column].Length > 0)
                .Except(prices.Select(price => price.Index)),
        ];
        return asked is null && others is [int only]
            ? only
            : table.Required("PricePeriodColumn", asked, "period", "year");
    }

    private void NoteRoles(Table table, string periodRole, BudgetColumns columns, Column[] priceColumns)
    {
        _roles = columns.Roles().Prepend(new("Period", periodRole)).ToDictionary();
        NotePriceRole(priceColumns, "");
        if (!options.LogExpenditure)
        {
            return;
        }

        if (columns.Expenditure < 0)
        {
            throw table.NotFound("-LogExpenditure has no column to apply to; name it with -ExpenditureColumn");
        }

        _roles["Expenditure"] += " (logarithm)";
    }

    private void NotePriceRole(Column[] columns, string place) =>
        _roles[options.HasIntercepts ? "Intercept" : "Price"] =
            string.Join(", ", columns.Select(column => column.Name))
            + place
            + (options.LogPrice ? " (logarithms)" : "");

    private PeriodRows RowsOf(string period, Table table)
    {
        if (!_rows.TryGetValue(period, out PeriodRows? rows))
        {
            rows = new PeriodRows { Source = table.Name };
            _rows[period] = rows;
        }

        if (rows.Source != table.Name)
        {
            _pooled ??= $"Period {period} is in both '{rows.Source}' and '{table.Name}'";
        }

        return rows;
    }

    private Dictionary<string, PeriodRows> MergeRows(Func<string, string> labelOf)
    {
        var merged = new Dictionary<string, PeriodRows>();
        foreach ((string spelling, PeriodRows rows) in _rows)
        {
            if (!merged.TryAdd(labelOf(spelling), rows))
            {
                merged[labelOf(spelling)].Append(rows);
            }
        }

        _rows.Clear();
        return merged;
    }
}
