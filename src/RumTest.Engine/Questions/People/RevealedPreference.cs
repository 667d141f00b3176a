using System.Text.Json.Serialization;

namespace RumTest.Inference;

/// <summary>
/// Whether one person's choices satisfy the weak, strong and generalised axioms of revealed preference (Varian 1982).
/// </summary>
public sealed class RevealedPreference : IAnswer
{
    internal RevealedPreference() { }

    /// <summary>Empty when the data are one person's.</summary>
    public string? Cluster { get; internal init; }

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; internal init; }

    /// <summary>The number of choices that the person made.</summary>
    public int ChoiceCount { get; internal init; }

    /// <summary>No two different bundles were each affordable when the other was chosen.</summary>
    public bool Warp { get; internal init; }

    /// <summary>No cycle of any length, among bundles that are not all the same.</summary>
    public bool Sarp { get; internal init; }

    /// <summary>
    /// No cycle in which some bundle was strictly cheaper than the one chosen over it. For menus it equals SARP.
    /// </summary>
    public bool Garp { get; internal init; }

    /// <summary>Whether any choices in this person's place would break GARP. If not, passing it says nothing.</summary>
    public bool CanFail { get; internal init; }

    /// <summary>
    /// Periods whose choices are each revealed preferred to the next, and the last to the first. It breaks GARP if
    /// anything does, and else SARP. For menus, each entry names a choice and its menu.
    /// </summary>
    public LabelList Cycle { get; internal init; } = new([]);

    /// <summary>Costs that differ by less than this share of what was spent were taken as equal.</summary>
    public double TieTolerance { get; internal init; }

    /// <summary>Whether any choices in this person's place would break WARP.</summary>
    public bool CanFailWarp { get; internal init; }

    /// <summary>Whether any choices in this person's place would break SARP.</summary>
    public bool CanFailSarp { get; internal init; }

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => Provenance.ToString();

    Provenance IDescribed.Provenance => Provenance;

    [JsonInclude]
    internal Provenance Provenance { get; init; } = new();

    /// <inheritdoc cref="Panel.Id"/>
    [JsonInclude]
    internal string DataSetId { get; init; } = "";
}
