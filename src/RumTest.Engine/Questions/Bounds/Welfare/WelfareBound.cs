using System.Text.Json.Serialization;

namespace RumTest.Inference.Bounds;

/// <summary>
/// Estimated bounds on the share of the population that is better off at one period's prices than at another's
/// (Deb, Kitamura, Quah and Stoye).
/// </summary>
public sealed class WelfareBound : IBudgetBound
{
    internal WelfareBound() { }

    /// <summary>The label of the window of periods.</summary>
    public string Window { get; internal init; } = "";

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; internal init; }

    /// <summary>The period at whose prices people are better off, or 'new' for changed prices.</summary>
    public string Period { get; internal init; } = "";

    /// <summary>The period that it is compared with.</summary>
    public string Than { get; internal init; } = "";

    /// <summary>The least share of the population that is better off.</summary>
    public double Lower { get; internal init; }

    /// <summary>The greatest share of the population that is better off.</summary>
    public double Upper { get; internal init; }

    /// <summary>How far the data had to be moved to fit the model.</summary>
    public double Statistic { get; internal init; }

    /// <summary>The lower end of the confidence interval. Empty without one, or when the model is rejected.</summary>
    public double? ConfidenceLower => Interval?.Lower;

    /// <summary>The upper end of the confidence interval. Empty without one, or when the model is rejected.</summary>
    public double? ConfidenceUpper => Interval?.Upper;

    /// <summary>Whether the confidence interval holds no value at all. Empty without one.</summary>
    public bool? ModelRejected => Interval?.IsEmpty;

    /// <summary>The confidence interval with the options that gave it, when one was asked for.</summary>
    public ConfidenceInterval? Interval { get; internal init; }

    /// <summary>How much each budget counted, in the bounds and in the interval: Equal or SampleSize.</summary>
    public string Weighting { get; internal init; } = "";

    /// <summary>False when a time limit left the bounds, or their interval, wider than they are.</summary>
    public bool IsFinal { get; internal init; }

    /// <summary>The user's own name for it.</summary>
    public string? Label { get; internal init; }

    /// <summary>The goods, in the order of the prices.</summary>
    public LabelList Goods { get; internal init; } = new([]);

    /// <summary>The prices that were asked about.</summary>
    public NumberList Prices { get; internal init; } = new([]);

    /// <summary>The period whose prices were changed. Empty without -From.</summary>
    public string? From { get; internal init; }

    /// <summary>What each of that period's prices was multiplied by.</summary>
    public NumberList? PriceFactor { get; internal init; }

    /// <summary>The change of prices in words, such as "fuel x1.1". Empty without -From.</summary>
    public string? Change => PriceFactor is null ? null : NewBudget.ChangeInWords(Goods, PriceFactor);

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => Provenance.ToString();

    Provenance IDescribed.Provenance => Provenance;

    [JsonInclude]
    internal Provenance Provenance { get; init; } = new();

    (double, double) IBound.Ends => (Lower, Upper);
}
