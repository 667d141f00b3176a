namespace RumTest.Questions;

/// <summary>All that was found of one value, before it is named.</summary>
internal sealed record FoundBound(
    BoundEnds Ends,
    Account Account,
    double Statistic,
    bool IsNarrowed,
    string? Label,
    Provenance Provenance
)
{
    /// <summary>With values from 0 to 1 put back on the user's scale.</summary>
    public FoundBound Scaled(double least, double range) =>
        this with
        {
            Ends = new(
                least + (range * Ends.Lower),
                least + (range * Ends.Upper),
                Ends.Interval?.Scaled(least, range),
                Ends.IsFinal
            ),
        };
}
