using System.Text.Json.Serialization;

namespace RumTest.Inference;

/// <summary>
/// How near one person's choices come to GARP. Each index is 1 for a consistent person, and is empty when it was not
/// asked for or was not proven in time.
/// </summary>
public sealed class RationalityIndices : IAnswer
{
    internal RationalityIndices() { }

    /// <summary>Empty when the data are one person's.</summary>
    public string? Cluster { get; internal init; }

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; internal init; }

    /// <summary>The number of choices that the person made.</summary>
    public int ChoiceCount { get; internal init; }

    /// <summary>Whether GARP holds. Through ties it can fail where Afriat's and Varian's indices are 1.</summary>
    public bool Garp { get; internal init; }

    /// <summary>Whether any choices in this person's place would break GARP. If not, the indices say nothing.</summary>
    public bool CanFail { get; internal init; }

    /// <summary>The supremum of the share of every budget at which GARP holds.</summary>
    public double? Afriat { get; internal init; }

    /// <summary>The largest share of the choices that satisfies GARP together.</summary>
    public double? HoutmanMaks { get; internal init; }

    /// <summary>The supremum of the mean of shares, one per budget, at which GARP holds.</summary>
    public double? Varian { get; internal init; }

    /// <summary>The share of random choosers who fail GARP in this person's place.</summary>
    public double? Power { get; internal init; }

    /// <summary>A smallest set of choices without which GARP holds. It comes with <see cref="HoutmanMaks"/>.</summary>
    public LabelList? Drop { get; internal init; }

    /// <summary>The least that <see cref="HoutmanMaks"/> can be.</summary>
    public double? HoutmanMaksLower { get; internal init; }

    /// <summary>The most that <see cref="HoutmanMaks"/> can be.</summary>
    public double? HoutmanMaksUpper { get; internal init; }

    /// <summary>The least that <see cref="Varian"/> can be.</summary>
    public double? VarianLower { get; internal init; }

    /// <summary>The most that <see cref="Varian"/> can be.</summary>
    public double? VarianUpper { get; internal init; }

    /// <summary>Costs that differ by less than this share of what was spent were taken as equal.</summary>
    public double TieTolerance { get; internal init; }

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => Provenance.ToString();

    Provenance IDescribed.Provenance => Provenance;

    [JsonInclude]
    internal Provenance Provenance { get; init; } = new();

    /// <inheritdoc cref="Panel.Id"/>
    [JsonInclude]
    internal string DataSetId { get; init; } = "";
}
