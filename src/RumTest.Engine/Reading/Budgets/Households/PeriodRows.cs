namespace RumTest.Reading;

/// <summary>The rows of one period as they were read, until its prices are known.</summary>
internal sealed class PeriodRows
{
    public List<double> Amounts { get; } = [];

    public List<double> Expenditure { get; } = [];

    public List<double> Instrument { get; } = [];

    public List<double> Weight { get; } = [];

    public List<int> Cluster { get; } = [];

    public List<string> Cell { get; } = [];

    /// <summary>
    /// Each household's prices. They are kept only beside clusters, as then people may have budgets of their own.
    /// </summary>
    public List<double> OwnPrices { get; } = [];

    /// <summary>The table that the first row came from.</summary>
    public string Source { get; init; } = "";

    public void Append(PeriodRows other)
    {
        Amounts.AddRange(other.Amounts);
        Expenditure.AddRange(other.Expenditure);
        Instrument.AddRange(other.Instrument);
        Weight.AddRange(other.Weight);
        Cluster.AddRange(other.Cluster);
        Cell.AddRange(other.Cell);
        OwnPrices.AddRange(other.OwnPrices);
    }

    /// <param name="clusterIndex">The final index of each cluster, by the number that it was read under.</param>
    public PeriodSample ToSample(
        string label,
        double[] prices,
        AmountKind kind,
        int[] clusterIndex,
        bool ownBudgets = false
    )
    {
        int goods = prices.Length;
        double[] shares = [.. Amounts];
        var totals = new double[kind == AmountKind.Share ? 0 : shares.Length / goods];
        double[] ones = [.. Enumerable.Repeat(1.0, goods)];
        double[]? ownPrices = ownBudgets ? [.. OwnPrices] : null;
        for (int household = 0; household < totals.Length; household++)
        {
            Span<double> amounts = shares.AsSpan(household * goods, goods);
            ReadOnlySpan<double> pricesFaced = ownPrices is null ? prices : ownPrices.AsSpan(household * goods, goods);
            ReadOnlySpan<double> unitCost = kind == AmountKind.Quantity ? pricesFaced : ones;
            double spent = Vectors.Dot(amounts, unitCost);
            if (!double.IsNormal(spent))
            {
                throw new RumTestException(
                    Fault.InvalidData,
                    "ImpossibleValue",
                    $"In period {label}, a household's total spending is too large or too small to compute with. "
                        + "Check the units of the prices and amounts.",
                    label
                );
            }

            for (int good = 0; good < goods; good++)
            {
                amounts[good] = amounts[good] * unitCost[good] / spent;
            }

            totals[household] = spent;
        }

        return new PeriodSample
        {
            Label = label,
            Prices = prices,
            OwnPrices = ownPrices,
            Shares = shares,
            Expenditure = Expenditure.Count > 0 ? [.. Expenditure] : totals,
            Spent = Expenditure.Count > 0 && kind != AmountKind.Share ? totals : null,
            Instrument = Instrument.Count > 0 ? [.. Instrument] : null,
            Weight = Weight.Count > 0 ? [.. Weight] : null,
            Cells = Cell.Count > 0 ? new([.. Cell], Weight.Count > 0 ? [.. Weight] : null) : null,
            Cluster = Cluster.Count > 0 ? [.. Cluster.ConvertAll(cluster => clusterIndex[cluster])] : null,
        };
    }
}
