using System.Text.Json.Serialization;

namespace RumTest.Inference.Bounds;

/// <summary>
/// Estimated bounds on the mean demand for one good on a budget that was not observed (Kitamura and Stoye 2019).
/// </summary>
public sealed class DemandBound : IBudgetBound
{
    internal DemandBound() { }

    /// <summary>The label of the window of observed periods.</summary>
    public string Window { get; internal init; } = "";

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; internal init; }

    /// <summary>The good whose demand is bounded.</summary>
    public string Good { get; internal init; } = "";

    /// <summary>The least mean share of expenditure that goes to the good.</summary>
    public double LowerShare { get; internal init; }

    /// <summary>The greatest mean share of expenditure that goes to the good.</summary>
    public double UpperShare { get; internal init; }

    /// <summary>The quantity that the lower share buys on the new budget.</summary>
    public double LowerQuantity => LowerShare * QuantityPerShare;

    /// <summary>The quantity that the upper share buys on the new budget.</summary>
    public double UpperQuantity => UpperShare * QuantityPerShare;

    /// <summary>How the choice probabilities were estimated.</summary>
    public string Estimator { get; internal init; } = "";

    /// <summary>The lower end of the share's interval. Empty without one, or when the model is rejected.</summary>
    public double? ConfidenceLower => Interval?.Lower;

    /// <summary>The upper end of the share's interval. Empty without one, or when the model is rejected.</summary>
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

    /// <summary>The total expenditure on the new budget.</summary>
    public double Expenditure { get; internal init; }

    /// <summary>The period that had this very budget, if any.</summary>
    public string? ObservedPeriod { get; internal init; }

    /// <summary>The good's estimated mean share in that period.</summary>
    public double? ObservedShare { get; internal init; }

    /// <summary>The change of prices in words, such as "fuel x1.1". Empty without -From.</summary>
    public string? Change => PriceFactor is null ? null : NewBudget.ChangeInWords(Goods, PriceFactor);

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => Provenance.ToString();

    Provenance IDescribed.Provenance => Provenance;

    [JsonInclude]
    internal Provenance Provenance { get; init; } = new();

    [JsonInclude]
    internal double QuantityPerShare { get; init; }

    (double, double) IBound.Ends => (LowerShare, UpperShare);
}
