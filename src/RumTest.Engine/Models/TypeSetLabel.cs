using RumTest.Types;

namespace RumTest.Models;

/// <summary>Which types a model allows, for results and reports to show.</summary>
/// <param name="Prefer">The required preferences, if any.</param>
/// <param name="Count">The number of different types in a user's list, if there is one.</param>
internal sealed record TypeSetLabel(Axiom Axiom, string? Prefer = null, int? Count = null)
{
    public static TypeSetLabel Usual { get; } = new(Axiom.Sarp);

    /// <summary>A few words to go beside the name of the data. Null for the usual types.</summary>
    public string? Text =>
        this switch
        {
            { Count: int count } => Wording.Count(count, Axiom == Axiom.Warp ? "WARP type" : "type"),
            { Prefer: { } prefer } => $"prefer {prefer}",
            { Axiom: Axiom.Warp } => "WARP",
            _ => null,
        };

    /// <summary>What the test rejects or does not, to start a sentence.</summary>
    public string Hypothesis =>
        this switch
        {
            { Count: not null } => $"The list of {Text}",
            { Prefer: { } prefer } => $"Rationality with {prefer}",
            { Axiom: Axiom.Warp } => "The weak axiom (WARP)",
            _ => "Rationality",
        };

    /// <summary>A name, and after it these types unless they are the usual ones.</summary>
    public string After(string name) => Text is null ? name : $"{name}, {Text}";
}
