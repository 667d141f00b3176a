using System.Text.Json.Serialization;

namespace RumTest.Inference.Bounds;

/// <summary>Estimated bounds on something that choices from menus do not show directly.</summary>
public abstract class MenuBound : IBound
{
    /// <param name="found">Null for one that is read from a file.</param>
    private protected MenuBound(FoundBound? found)
    {
        if (found is not null)
        {
            (Lower, Upper, Interval, IsFinal) = found.Ends;
            (Window, Group, TypeSet) = (
                found.Account.Data.Window,
                found.Account.Data.Group,
                found.Account.Types.Label.Text
            );
            (Statistic, IsNarrowedByFit, Label, Provenance) = (
                found.Statistic,
                found.IsNarrowed,
                found.Label,
                found.Provenance
            );
            Weighting = found.Account.Used.Weighting.ToString();
        }
    }

    /// <summary>The name of the group or file.</summary>
    public string Window { get; internal init; } = "";

    /// <inheritdoc cref="WelfareBound.Group"/>
    public string? Group { get; internal init; }

    /// <summary>The least that it can be.</summary>
    public double Lower { get; internal init; }

    /// <summary>The most that it can be.</summary>
    public double Upper { get; internal init; }

    /// <inheritdoc cref="WelfareBound.Statistic"/>
    public double Statistic { get; internal init; }

    /// <summary>Whether the bounds may be narrow only because the data had to be moved to fit the model.</summary>
    public bool IsNarrowedByFit { get; internal init; }

    /// <inheritdoc cref="WelfareBound.ConfidenceLower"/>
    public double? ConfidenceLower => Interval?.Lower;

    /// <inheritdoc cref="WelfareBound.ConfidenceUpper"/>
    public double? ConfidenceUpper => Interval?.Upper;

    /// <inheritdoc cref="WelfareBound.ModelRejected"/>
    public bool? ModelRejected => Interval?.IsEmpty;

    /// <inheritdoc cref="WelfareBound.Interval"/>
    public ConfidenceInterval? Interval { get; internal init; }

    /// <summary>How much each menu counted: Equal or SampleSize.</summary>
    public string Weighting { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.TypeSet"/>
    public string? TypeSet { get; internal init; }

    /// <inheritdoc cref="WelfareBound.IsFinal"/>
    public bool IsFinal { get; internal init; }

    /// <inheritdoc cref="WelfareBound.Label"/>
    public string? Label { get; internal init; }

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => Provenance.ToString();

    Provenance IDescribed.Provenance => Provenance;

    (double, double) IBound.Ends => (Lower, Upper);

    [JsonInclude]
    internal Provenance Provenance { get; init; } = new();
}

/// <summary>
/// Bounds on the share that would choose an alternative from a menu, or on the mean value of what is chosen.
/// </summary>
public sealed class ChoiceBound : MenuBound
{
    internal ChoiceBound()
        : base(null) { }

    internal ChoiceBound(FoundBound found)
        : base(found) { }

    /// <summary>The alternatives on offer.</summary>
    public LabelList Menu { get; internal init; } = new([]);

    /// <summary>The one whose share is bounded. Empty for a mean value.</summary>
    public string? Alternative { get; internal init; }

    /// <summary>The value of each alternative on offer. Empty for a share.</summary>
    public string? Value { get; internal init; }
}

/// <summary>Bounds on the share of people who rank some alternatives in a given order.</summary>
public sealed class PreferenceBound : MenuBound
{
    internal PreferenceBound()
        : base(null) { }

    internal PreferenceBound(FoundBound found)
        : base(found) { }

    /// <summary>The order, with the better alternative first.</summary>
    public string Ranking { get; internal init; } = "";
}
