using RumTest.Data.Tables;

namespace RumTest.Data.Import;

/// <summary>Turns tables with one row per household into a data set.</summary>
internal sealed class BudgetTableReader(BudgetImportOptions options, RunContext context)
{
    private const int MostPeriods = 100_000;

    private readonly IncompleteRows _incomplete = new(skip: false);
    private readonly Dictionary<string, int> _clusters = [];

    // Both are keyed by the period as it is spelled, which can be understood only once all spellings are known.
    private readonly Dictionary<string, PeriodRows> _rows = [];
    private readonly Dictionary<string, PeriodPrices> _prices = [];

    private BudgetColumns? _columns;
    private string? _priceSource;

    public void ReadHouseholds(Table table, bool pricesElsewhere)
    {
        int periodColumn = table.Required("PeriodColumn", options.PeriodColumn, "period", "year");
        _columns = new BudgetColumns(table, options);
        Column[] priceColumns = pricesElsewhere ? [] : _columns.FindPrices(table, options.PriceColumn);
        var household = new HouseholdRowReader(table, _columns, _incomplete);
        var prices = new double[priceColumns.Length];
        while (table.Next())
        {
            string? period = _incomplete.Label(table, periodColumn);
            household.Read();
            PeriodPrices.Read(table, priceColumns, _incomplete, prices);
            if (_incomplete.EndRow(period))
            {
                household.AddTo(RowsOf(period!, table), _clusters);
                NotePrices(period!, prices, priceColumns, table);
            }
        }
    }

    /// <summary>Reads a table with one row per period, after the households.</summary>
    public void ReadPrices(Table table)
    {
        _priceSource = table.Name;
        string? asked = options.PeriodColumn is { } name && ColumnFinder.Match(table.Header, [name]).Length > 0 ? name : null;
        int periodColumn = table.Required("PeriodColumn", asked, "period", "year");
        Column[] priceColumns = _columns!.FindPrices(table, options.PriceColumn);
        var prices = new double[priceColumns.Length];
        var incomplete = new IncompleteRows(skip: false);
        while (table.Next())
        {
            string? period = incomplete.Label(table, periodColumn);
            PeriodPrices.Read(table, priceColumns, incomplete, prices);
            if (incomplete.EndRow(period))
            {
                NotePrices(period!, prices, priceColumns, table);
            }
        }

        incomplete.Conclude("period", period => period, context);
    }

    public BudgetData Build(string source)
    {
        string[] dropped = [.. _incomplete.Labels.Where(period => period.Length > 0)];
        var labels = new PeriodLabels(_rows.Keys.Concat(_prices.Keys).Concat(dropped));
        _incomplete.Conclude("period", period => labels[period], context);
        Dictionary<string, PeriodRows> rows = MergeRows(labels);
        Dictionary<string, PeriodPrices> prices = MergePrices(labels);
        if (rows.Count == 0 || dropped.Any(period => !rows.ContainsKey(labels[period])))
        {
            string where = rows.Count == 0 ? "" : $" in period {labels[dropped.First(period => !rows.ContainsKey(labels[period]))]}";
            throw new RumTestException(Fault.InvalidData, "EmptyPeriod", $"'{source}' has no complete household{where}. Every period needs some: correct its rows or remove them.", source);
        }

        if (labels.InOrder.FirstOrDefault(label => !prices.ContainsKey(label)) is { } unpriced)
        {
            throw new RumTestException(Fault.NotFound, "PriceNotFound", $"'{_priceSource}' has no prices for period {unpriced}. Add a row for it; its periods are {Wording.List(labels.InOrder.Where(prices.ContainsKey))}.", unpriced);
        }

        if (rows.Count < prices.Count)
        {
            context.Warn($"'{_priceSource}' has prices for periods without households, which are left out: {Wording.List(labels.InOrder.Where(label => !rows.ContainsKey(label)))}.");
        }

        // Clusters are numbered by name, so that the order of the rows changes no resample.
        string[] clusterNames = [.. _clusters.Keys.Order(NaturalOrder.Instance)];
        var clusterIndex = new int[clusterNames.Length];
        for (int i = 0; i < clusterNames.Length; i++)
        {
            clusterIndex[_clusters[clusterNames[i]]] = i;
        }

        List<PeriodSample> samples = [];
        foreach (string label in labels.InOrder)
        {
            context.ThrowIfCancelled();
            if (rows.Remove(label, out PeriodRows? period))
            {
                samples.Add(period.ToSample(label, prices[label].Values, _columns!.Kind, clusterIndex));
            }
        }

        return new BudgetData(_columns!.Goods, samples, clusterNames, source);
    }

    private PeriodRows RowsOf(string period, Table table)
    {
        if (!_rows.TryGetValue(period, out PeriodRows? rows))
        {
            _rows[period] = rows = _rows.Count < MostPeriods
                ? new PeriodRows()
                : throw new RumTestException(Fault.LimitExceeded, "TooManyPeriods", $"{table.Where()}: there are more than {MostPeriods:N0} periods. Check -PeriodColumn.", table.Name);
        }

        return rows;
    }

    private void NotePrices(string period, double[] prices, Column[] columns, Table table)
    {
        if (prices.Length == 0)
        {
            return;
        }

        if (!_prices.TryGetValue(period, out PeriodPrices? first))
        {
            _prices[period] = new PeriodPrices([.. prices], columns, table.Where());
        }
        else if (first.FirstDifference(prices) >= 0)
        {
            throw first.Conflict(period, prices, table.Where());
        }
    }

    private Dictionary<string, PeriodRows> MergeRows(PeriodLabels labels)
    {
        var merged = new Dictionary<string, PeriodRows>();
        foreach ((string spelling, PeriodRows rows) in _rows)
        {
            if (!merged.TryAdd(labels[spelling], rows))
            {
                merged[labels[spelling]].Append(rows);
            }
        }

        _rows.Clear();
        return merged;
    }

    private Dictionary<string, PeriodPrices> MergePrices(PeriodLabels labels)
    {
        var merged = new Dictionary<string, PeriodPrices>();
        foreach ((string spelling, PeriodPrices prices) in _prices)
        {
            string label = labels[spelling];
            if (!merged.TryAdd(label, prices) && merged[label].FirstDifference(prices.Values) >= 0)
            {
                throw merged[label].Conflict(label, prices.Values, prices.Where);
            }
        }

        return merged;
    }
}
