namespace RumTest.Estimation;

/// <summary>How the share of the population on each patch is estimated.</summary>
public enum Estimator
{
    /// <summary>ControlFunction with an instrument, Series when expenditure varies, else Frequency.</summary>
    Auto,

    /// <summary>The share of households on the patch, whatever they spend.</summary>
    Frequency,

    /// <summary>The share of households, weighted by how near their log expenditure is to the reference.</summary>
    Kernel,

    /// <summary>A regression on powers of log expenditure, evaluated at the reference expenditure.</summary>
    Series,

    /// <summary>The series regression, corrected for endogenous expenditure by means of an instrument.</summary>
    ControlFunction,
}
