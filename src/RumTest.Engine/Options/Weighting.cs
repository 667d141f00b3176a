namespace RumTest.Estimation;

/// <summary>How much each budget or menu counts in the statistic.</summary>
public enum Weighting
{
    /// <summary>SampleSize when the estimator is Frequency and some sample has fewer than 30 choices, else Equal.</summary>
    Auto,

    /// <summary>All count alike, as in the papers.</summary>
    Equal,

    /// <summary>Each counts in proportion to its number of choices.</summary>
    SampleSize,
}
