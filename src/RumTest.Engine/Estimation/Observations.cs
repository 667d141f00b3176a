namespace RumTest.Estimation;

/// <summary>One situation's households as an estimator needs them, by rising expenditure.</summary>
internal sealed class Observations
{
    public required string Label { get; init; }

    /// <summary>Estimates are sums of household weights over these groups.</summary>
    public required int[] Group { get; init; }

    public required int GroupCount { get; init; }

    /// <summary>Each household's survey weight times its kernel weight. Null for none.</summary>
    public double[]? Weight { get; init; }

    /// <summary>How many like choices each row stands for, which its weight includes. Null for one each.</summary>
    public long[]? Repeats { get; init; }

    public int[]? Cluster { get; init; }

    /// <summary>Null unless the weights were balanced.</summary>
    public BalanceCells? Cells { get; init; }

    /// <summary>Less its reference value, over its standard deviation. Null unless there is a regression.</summary>
    public double[]? LogExpenditure { get; init; }

    /// <summary>Standardised. Null unless there is a control function.</summary>
    public double[]? Instrument { get; init; }

    public int Degree { get; init; }

    /// <summary>The kernel's bandwidth in log expenditure, or 1 for the other estimators.</summary>
    public double Bandwidth { get; init; } = 1;

    public int Count => Group.Length;

    public long RepeatsOf(int row) => Repeats?[row] ?? 1;
}
