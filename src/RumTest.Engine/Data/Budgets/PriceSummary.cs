namespace RumTest.Data;

/// <summary>How prices that vary within a period become the period's prices.</summary>
public enum PriceSummary
{
    /// <summary>The arithmetic mean, with the survey weights.</summary>
    Mean,

    /// <summary>The median, with the survey weights. A few wild unit values do not move it.</summary>
    Median,
}
