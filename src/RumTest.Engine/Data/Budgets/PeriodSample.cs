namespace RumTest.Data;

/// <summary>The prices and households of one period. Nothing changes the arrays once it is built.</summary>
internal sealed record PeriodSample
{
    /// <summary>The part of the total weight that rounding may add to a running sum, or take from it.</summary>
    private const double WeightTolerance = 1e-10;

    public required string Label { get; init; }

    /// <summary>One positive price per good, in the units of expenditure.</summary>
    public required double[] Prices { get; init; }

    /// <summary>
    /// Prices household by household, when people have budgets of their own. <see cref="Prices"/> then means nothing.
    /// </summary>
    public double[]? OwnPrices { get; init; }

    /// <summary>Budget shares, household by household, as given: rounded ones are not rescaled.</summary>
    public required double[] Shares { get; init; }

    /// <summary>Positive total expenditure, per household.</summary>
    public required double[] Expenditure { get; init; }

    /// <summary>What each household spent on these goods, when the data give that apart from its expenditure.</summary>
    public double[]? Spent { get; init; }

    public double[]? Instrument { get; init; }

    /// <summary>Positive survey weights, after any balancing.</summary>
    public double[]? Weight { get; init; }

    public BalanceCells? Cells { get; init; }

    /// <summary>Among joined groups, its label without the group.</summary>
    public string? Time { get; init; }

    /// <summary>Per household, an index into <see cref="BudgetData.ClusterNames"/>.</summary>
    public int[]? Cluster { get; init; }

    public int Count => Expenditure.Length;

    public ReadOnlySpan<double> SharesOf(int household) => Shares.AsSpan(household * Prices.Length, Prices.Length);

    public ReadOnlySpan<double> PricesOf(int household) =>
        OwnPrices is null ? Prices : OwnPrices.AsSpan(household * Prices.Length, Prices.Length);

    /// <summary>
    /// The households by rising expenditure. Ties are broken by their other values, so that the order of the rows
    /// in a file changes no resample.
    /// </summary>
    public int[] OrderByExpenditure()
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        double[] sorted = [.. Expenditure];
        Array.Sort(sorted, order);
        Comparison<int> byOtherValues = CompareOtherValues;
        int start = 0;
        while (start < Count)
        {
            int end = start + 1;
            while (end < Count && sorted[end] == sorted[start])
            {
                end++;
            }

            order.AsSpan(start, end - start).Sort(byOtherValues);
            start = end;
        }

        return order;
    }

    /// <summary>
    /// The weighted quantile of expenditure. Where it falls exactly between two households, as the median of an
    /// even number does, it is the geometric mean of the two.
    /// </summary>
    public double ExpenditureQuantile(double quantile)
    {
        double[] sorted = [.. Expenditure];
        double[]? weight = Weight is null ? null : [.. Weight];
        Array.Sort(sorted, weight);
        double total = weight?.Sum() ?? Count;
        double slack = WeightTolerance * total;
        double missing = quantile * total;
        for (int i = 0; i < Count - 1; i++)
        {
            missing -= weight?[i] ?? 1;
            if (missing <= slack)
            {
                bool betweenTwo = missing >= -slack && sorted[i] != sorted[i + 1];
                return betweenTwo ? Math.Sqrt(sorted[i]) * Math.Sqrt(sorted[i + 1]) : sorted[i];
            }
        }

        return sorted[^1];
    }

    private int CompareOtherValues(int a, int b)
    {
        int order = Instrument?[a].CompareTo(Instrument[b]) ?? 0;
        if (order == 0)
        {
            order = SharesOf(a).SequenceCompareTo(SharesOf(b));
        }

        if (order == 0 && Weight is not null)
        {
            order = Weight[a].CompareTo(Weight[b]);
        }

        return order == 0 && Cells is not null ? string.CompareOrdinal(Cells.Names[a], Cells.Names[b]) : order;
    }
}
