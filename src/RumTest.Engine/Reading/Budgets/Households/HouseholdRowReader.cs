using System.Globalization;

namespace RumTest.Reading;

/// <summary>Reads and checks one household at a time.</summary>
internal sealed class HouseholdRowReader(
    Table table,
    BudgetColumns columns,
    bool logExpenditure,
    IncompleteRows incomplete
)
{
    private readonly double[] _amounts = new double[columns.Goods.Length];

    /// <summary>Shares rounded to two decimals can each be off by 0.005.</summary>
    private readonly double _shareSlack = Math.Max(0.02, 0.005 * columns.Goods.Length) + 1e-9;

    private readonly BalanceColumns _cells = new();
    private string? _cell;
    private double _expenditure;
    private double _instrument;
    private double _weight;
    private string? _wayOutOfShares;

    /// <summary>What the shares of this table add up to: 1 or 100, by its first sound row.</summary>
    private double? _shareTotal;

    public string? Cluster { get; private set; }

    /// <summary>Those of the present row, which the next row overwrites.</summary>
    public double[] Amounts => _amounts;

    /// <summary>That of the present row, or 1 without survey weights.</summary>
    public double Weight => columns.Weight < 0 ? 1 : _weight;

    public bool InPerCent => _shareTotal == 100;

    /// <summary>Reads the present row, and notes its faults.</summary>
    public void Read()
    {
        double sum = 0;
        for (int good = 0; good < _amounts.Length; good++)
        {
            _amounts[good] = incomplete.Number(
                table,
                columns.Amounts[good].Index,
                IsNotNegative,
                "an amount of a good cannot be negative"
            );
            sum += _amounts[good];
        }

        if (incomplete.RowIsWhole && sum == 0)
        {
            incomplete.Note(table, "NothingSpent", "the household spent nothing");
        }
        else if (incomplete.RowIsWhole && columns.Kind == AmountKind.Share)
        {
            ScaleShares(sum);
        }

        _expenditure =
            columns.Expenditure < 0
                ? 1
                : incomplete.Number(
                    table,
                    columns.Expenditure,
                    IsPositive,
                    "expenditure must be positive, unless -LogExpenditure says that it is a logarithm",
                    logExpenditure
                );
        _instrument = columns.Instrument < 0 ? 0 : incomplete.Number(table, columns.Instrument, _ => true, "");
        _weight =
            columns.Weight < 0
                ? 0
                : incomplete.Number(table, columns.Weight, IsPositive, "a survey weight must be positive");
        Cluster = columns.Clusters.Length == 0 ? null : ClusterColumns.Read(table, columns.Clusters, incomplete);
        _cell = _cells.Read(table, columns.Cells, incomplete);
    }

    public void AddTo(PeriodRows rows, Dictionary<string, int> clusters)
    {
        rows.Amounts.AddRange(_amounts);
        if (columns.Expenditure >= 0 || columns.HasIntercepts)
        {
            rows.Expenditure.Add(_expenditure);
        }

        AddIf(columns.Instrument, rows.Instrument, _instrument);
        AddIf(columns.Weight, rows.Weight, _weight);
        if (_cell is not null)
        {
            rows.Cell.Add(_cell);
        }

        if (Cluster is not null)
        {
            clusters.TryAdd(Cluster, clusters.Count);
            rows.Cluster.Add(clusters[Cluster]);
        }
    }

    private static bool IsPositive(double value) => value > 0;

    private static bool IsNotNegative(double value) => value >= 0;

    private void ScaleShares(double sum)
    {
        double likelyTotal = sum > 10 ? 100 : 1;
        double total = _shareTotal ?? likelyTotal;
        if (Math.Abs((sum / total) - 1) > _shareSlack)
        {
            string expected = _shareTotal?.ToString(CultureInfo.InvariantCulture) ?? "1 or 100";
            string problem = $"the shares sum to {sum:G4}, not to {expected}. {WayOutOfShares()}";
            incomplete.Note(table, "SharesDoNotSum", problem);
            return;
        }

        _shareTotal = total;
        foreach (ref double share in _amounts.AsSpan())
        {
            share /= total;
        }
    }

    /// <summary>Only the first fault is shown, so only that row is searched for a total.</summary>
    private string WayOutOfShares()
    {
        bool AddsUp(double sum) => Math.Abs(sum - 1) <= _shareSlack || Math.Abs((sum / 100) - 1) <= _shareSlack;

        _wayOutOfShares ??=
            _shareTotal is null && TotalGoods.AmongShares(_amounts, columns.Amounts, AddsUp) is { } total
                ? $"Column {Wording.Quote(total.Name)} is a total of others: list the goods without it in -ShareColumn"
                : "If they are only some of the goods, read them with -SpendingColumn";
        return _wayOutOfShares;
    }

    private static void AddIf(int column, List<double> values, double value)
    {
        if (column >= 0)
        {
            values.Add(value);
        }
    }
}
