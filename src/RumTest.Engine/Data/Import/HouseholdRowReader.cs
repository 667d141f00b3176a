using RumTest.Data.Tables;

namespace RumTest.Data.Import;

/// <summary>Reads and checks one household at a time.</summary>
internal sealed class HouseholdRowReader(Table table, BudgetColumns columns, IncompleteRows incomplete)
{
    private readonly double[] _amounts = new double[columns.Goods.Length];

    /// <summary>Shares rounded to two decimals can each be off by 0.005.</summary>
    private readonly double _shareSlack = Math.Max(0.02, 0.005 * columns.Goods.Length) + 1e-9;

    private double _expenditure, _instrument, _weight;
    private string? _cluster;

    /// <summary>Reads the present row, and notes its faults.</summary>
    public void Read()
    {
        double sum = 0;
        for (int good = 0; good < _amounts.Length; good++)
        {
            sum += _amounts[good] = incomplete.Number(table, columns.Amounts[good].Index, IsNotNegative, "an amount of a good cannot be negative");
        }

        if (incomplete.RowIsWhole && sum == 0)
        {
            incomplete.Note(table, "NothingSpent", "the household spent nothing");
        }
        else if (incomplete.RowIsWhole && columns.Kind == AmountKind.Share && Math.Abs(sum - 1) > _shareSlack)
        {
            incomplete.Note(table, "SharesDoNotSum", $"the shares sum to {sum:G4}, not to one. If they are only some of the goods, read them with -SpendingColumn");
        }

        _expenditure = columns.Expenditure < 0 ? 0 : incomplete.Number(table, columns.Expenditure, IsPositive, "expenditure must be positive");
        _instrument = columns.Instrument < 0 ? 0 : incomplete.Number(table, columns.Instrument, IsNoMissingCode, "surveys use it for a missing value");
        _weight = columns.Weight < 0 ? 0 : incomplete.Number(table, columns.Weight, IsPositive, "a survey weight must be positive");
        _cluster = columns.Cluster < 0 ? null : incomplete.Label(table, columns.Cluster);
    }

    public void AddTo(PeriodRows rows, Dictionary<string, int> clusters)
    {
        rows.Amounts.AddRange(_amounts);
        AddIf(columns.Expenditure, rows.Expenditure, _expenditure);
        AddIf(columns.Instrument, rows.Instrument, _instrument);
        AddIf(columns.Weight, rows.Weight, _weight);
        if (_cluster is not null)
        {
            clusters.TryAdd(_cluster, clusters.Count);
            rows.Cluster.Add(clusters[_cluster]);
        }
    }

    private static bool IsPositive(double value) => value > 0;

    private static bool IsNotNegative(double value) => value >= 0;

    /// <summary>Income may be negative, but not by exactly a row of nines.</summary>
    private static bool IsNoMissingCode(double value) => value is not (-99 or -999 or -9999 or -99999 or -999999 or -9999999);

    private static void AddIf(int column, List<double> values, double value)
    {
        if (column >= 0)
        {
            values.Add(value);
        }
    }
}
