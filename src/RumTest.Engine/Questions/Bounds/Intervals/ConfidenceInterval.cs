namespace RumTest.Inference;

/// <summary>A confidence interval for a bounded share, and the options that gave it.</summary>
public sealed class ConfidenceInterval
{
    internal ConfidenceInterval() { }

    /// <summary>The lower end. Empty when the interval is.</summary>
    public double? Lower { get; internal set; }

    /// <summary>The upper end. Empty when the interval is.</summary>
    public double? Upper { get; internal set; }

    /// <summary>Whether every value is rejected, and with them the model.</summary>
    public bool IsEmpty => Lower is null;

    /// <summary>The confidence level.</summary>
    public double Confidence { get; internal init; }

    /// <summary>The number of bootstrap replications behind the test of each value.</summary>
    public int Replications { get; internal init; }

    /// <summary>The seed of all random draws.</summary>
    public int Seed { get; internal init; }

    /// <summary>How far the set of rational populations was tightened.</summary>
    public double Tau { get; internal init; }

    /// <summary>The rule that set tau: Paper or EffectiveSize. Empty when tau was given.</summary>
    public string? TauRule { get; internal init; }

    /// <summary>How the choice probabilities were estimated.</summary>
    public string Estimator { get; internal init; } = "";

    /// <summary>The degree of the regression. Empty for other estimators.</summary>
    public int? Degree { get; internal init; }

    /// <summary>How much each budget counts in the statistic: Equal, or SampleSize on thin samples.</summary>
    public string Weighting { get; internal init; } = "";

    /// <summary>Where the replications were drawn from: Sample or Fitted.</summary>
    public string Resampling { get; internal init; } = "";

    /// <summary>Exact or Sampled.</summary>
    public string Tightening { get; internal init; } = "";

    /// <summary>The options in one line, as a table's note would give them.</summary>
    public override string ToString()
    {
        string level = FormattableString.Invariant($"{100 * Confidence:G6}%, {Replications} replications, seed {Seed}");
        return FormattableString.Invariant($"{level}, tau {Tau:G3} ({TauRule ?? "given"}), {Estimator}");
    }

    /// <summary>The same interval, for a value that is this linear function of its own.</summary>
    internal ConfidenceInterval Scaled(double least, double range)
    {
        var copy = (ConfidenceInterval)MemberwiseClone();
        (copy.Lower, copy.Upper) = (least + (range * Lower), least + (range * Upper));
        return copy;
    }
}
