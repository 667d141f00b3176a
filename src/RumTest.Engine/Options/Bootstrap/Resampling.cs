namespace RumTest.Inference;

/// <summary>Where the bootstrap draws its choices from.</summary>
public enum Resampling
{
    /// <summary>Fitted when the estimator is Frequency and some sample has fewer than 30 choices, else Sample.</summary>
    Auto,

    /// <summary>From the observed choices, as in the papers.</summary>
    Sample,

    /// <summary>Around the tightened fit, which shows the error of a sample too small to show its own.</summary>
    Fitted,
}
