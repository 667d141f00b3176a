namespace RumTest.Domains;

/// <summary>The numbers behind an option's residual, before a domain gives them labels.</summary>
/// <param name="Scale">What the statistic multiplies this option's squared residual by.</param>
internal sealed record OptionFit(
    string Window,
    string Situation,
    int Option,
    long Choices,
    double Estimate,
    double Fitted,
    double Scale
)
{
    /// <summary>Of the result that it is part of.</summary>
    public required Provenance Provenance { get; init; }
}
