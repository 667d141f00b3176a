namespace RumTest.Data;

/// <summary>How far one period or menu was reweighted, to have the make-up of all of them together.</summary>
public sealed class BalanceSummary
{
    internal BalanceSummary() { }

    /// <summary>The period, or the menu.</summary>
    public string Situation { get; internal init; } = "";

    /// <summary>The number of its choices.</summary>
    public long SampleSize { get; internal init; }

    /// <summary>The share of its weight that went from one cell to another.</summary>
    public double MovedShare { get; internal init; }

    /// <summary>The least that the weights of a cell were multiplied by.</summary>
    public double LeastFactor { get; internal init; }

    /// <summary>The most that the weights of a cell were multiplied by.</summary>
    public double GreatestFactor { get; internal init; }

    /// <summary>How many choices of equal weight would be as precise as the reweighted ones.</summary>
    public double EffectiveSampleSize { get; internal init; }

    /// <summary>Its figures on one line.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"{Situation}: {100 * MovedShare:F0}% moved, effective size {EffectiveSampleSize:F0} of {SampleSize}"
        );
}
