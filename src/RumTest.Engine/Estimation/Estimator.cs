namespace RumTest.Estimation;

/// <summary>How the share of the population on each patch is estimated.</summary>
public enum Estimator
{
    /// <summary>ControlFunction with an instrument, Series when expenditure varies, else Frequency.</summary>
    Auto,
    Frequency,
    Kernel,
    Series,
    ControlFunction,
}
