namespace RumTest.Reading;

/// <summary>
/// The households and prices of one data set, as they are read. Periods are kept as they are spelled, which can be
/// understood only once all spellings are known.
/// </summary>
/// <param name="cells">Its values in the columns of -GroupBy.</param>
internal sealed class BudgetGroup(string[] cells, BudgetImportOptions options)
{
    private readonly Dictionary<string, int> _clusters = [];
    private readonly Dictionary<string, PeriodRows> _rows = [];
    private readonly HashSet<string> _expected = [];
    private readonly PriceBook _prices = new();
    private readonly PriceSpread? _spread = options.PriceSummary is { } summary ? new(summary) : null;
    private readonly TotalGoods _totalGoods = new();
    private string? _pooled;

    public string[] Cells => cells;

    public string? Label { get; } = cells.Length == 0 ? null : string.Join(", ", cells);

    public PeriodSpellings Periods { get; } = new();

    /// <summary>The name of the table of prices by period, if there is one.</summary>
    public string? PriceSource { get; set; }

    public bool HasPeriodNamedTotal => _rows.Keys.Concat(_expected).Any(TotalLabel.Matches);

    public static RumTestException Empty(string source, string? period)
    {
        string inPeriod = period is null ? "" : $" in period {Wording.Quote(period)}";
        return new RumTestException(
            Fault.InvalidData,
            "EmptyPeriod",
            $"'{source}' has no complete household{inPeriod}. "
                + "Every period needs some: correct its rows or remove them.",
            source
        );
    }

    /// <summary>Notes a period that must have households in the end.</summary>
    public void Expect(string period) => _expected.Add(period);

    /// <param name="inPanel">Whether prices that differ within a period may be people's own budgets.</param>
    public void Add(string period, HouseholdRowReader household, RowPrices prices, bool inPanel, Table table)
    {
        PeriodRows rows = RowsOf(period, table);
        household.AddTo(rows, _clusters);
        _totalGoods.Note(period, household.Amounts, prices.Values);
        if (prices.Columns.Length == 0)
        {
            return;
        }

        _prices.AllowsOwnBudgets = inPanel;
        _prices.InHouseholdRows = prices.Table == table;
        rows.OwnPrices.AddRange(inPanel || _spread is not null ? prices.Values : []);
        NotePrices(period, prices.Values, household.Weight, prices.Columns, prices.Table);
    }

    public void NotePrices(string period, double[] prices, double weight, Column[] columns, Table table)
    {
        if (_spread is null)
        {
            _prices.Note(period, prices, columns, table);
            return;
        }

        _spread.Note(period, prices, weight);
    }

    public BudgetData Build(PeriodNames periods, BudgetColumns columns, DataOrigin origin, RunContext context)
    {
        string source = origin.Source;
        Dictionary<string, PeriodRows> rows = MergeRows(periods.LabelOf);
        Dictionary<string, double[]> prices = _spread?.ByLabel(periods.LabelOf, columns.Goods, source)
            ?? _prices.ByLabel(periods.LabelOf);
        string? emptied = _expected.Select(periods.LabelOf).FirstOrDefault(label => !rows.ContainsKey(label));
        if (rows.Count == 0 || emptied is not null)
        {
            throw Empty(source, emptied);
        }

        MatchPrices(periods.InOrder, rows, prices, context);
        if (_pooled is not null && !options.PeriodFromPrices)
        {
            context.Warn(
                $"{_pooled}, and their households are pooled. "
                    + $"To get one data set for each file, use ForEach-Object {{ Import-BudgetData $_ }}."
            );
        }

        (string[] clusterNames, int[] clusterIndex) = NaturalOrder.Renumber(_clusters);
        List<PeriodSample> samples = [];
        foreach (string label in periods.InOrder)
        {
            context.ThrowIfCancelled();
            if (rows.Remove(label, out PeriodRows? period))
            {
                samples.Add(ToSample(period, label, prices[label], columns.Kind, clusterIndex));
            }
        }

        _totalGoods.Conclude(columns, period => prices[periods.LabelOf(period)], source, context);
        SuspectValues.Warn(samples, options, source, context);
        Spelling.WarnOfLookAlikes(periods.InOrder, source, "periods", context);
        Spelling.WarnOfLookAlikes(clusterNames, source, "clusters", context);
        origin = Describe(origin, columns, context);
        string roles = string.Join(". ", origin.Columns.Select(role => $"{role.Key}: {role.Value}"));
        context.Verbose($"Read '{source}' as {origin.Form}. {roles}.");
        var data = new BudgetData(columns.Goods, samples, clusterNames, origin);
        Balancing.Report(data, data.Balance, context);
        return data;
    }

    private PeriodSample ToSample(PeriodRows rows, string label, double[] prices, AmountKind kind, int[] clusterIndex)
    {
        // A summary sets the budget, but what a household spent is still its quantities at its own prices.
        bool summarised = _spread is not null && rows.OwnPrices.Count > 0;
        PeriodSample sample = rows.ToSample(
            label,
            prices,
            kind,
            clusterIndex,
            ownBudgets: summarised || _prices.OwnBudgets is not null
        );

        // Beside intercepts, spending is in tokens of any size, and only its shares count.
        bool inTokens = options.HasIntercepts && kind == AmountKind.Spending;
        return sample with { OwnPrices = summarised ? null : sample.OwnPrices, Spent = inTokens ? null : sample.Spent };
    }

    private DataOrigin Describe(DataOrigin origin, BudgetColumns columns, RunContext context)
    {
        Dictionary<string, string> roles = origin.Columns.ToDictionary();
        if (Label is not null)
        {
            roles["Group"] = string.Join(", ", columns.Groups.Zip(cells, (column, cell) => $"{column.Name} = {cell}"));
        }

        if (_spread is not null)
        {
            roles["Price summary"] = _spread.Report(columns.Goods, origin.Source, context);
        }

        return origin with
        {
            Columns = roles.AsReadOnly(),
            OwnBudgets = _prices.OwnBudgets,
            Group = Label,
            GroupColumn = Label is null ? null : string.Join(", ", columns.Groups.Select(column => column.Name)),
        };
    }

    private void MatchPrices(
        string[] inOrder,
        Dictionary<string, PeriodRows> rows,
        Dictionary<string, double[]> prices,
        RunContext context
    )
    {
        if (inOrder.FirstOrDefault(label => rows.ContainsKey(label) && !prices.ContainsKey(label)) is { } unpriced)
        {
            string known =
                prices.Count == 0 ? "" : $"; its periods are {Wording.List(inOrder.Where(prices.ContainsKey))}";
            throw new RumTestException(
                Fault.NotFound,
                "PriceNotFound",
                $"'{PriceSource}' has no prices for period {unpriced}. Add a row for it{known}.",
                unpriced
            );
        }

        if (rows.Count < prices.Count)
        {
            context.Warn(
                $"'{PriceSource}' has prices for periods without households, which are left out: "
                    + $"{Wording.List(inOrder.Where(label => !rows.ContainsKey(label)))}."
            );
        }
    }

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
