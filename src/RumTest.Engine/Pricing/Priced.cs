namespace RumTest.Pricing;

/// <summary>What one call of a pricer found.</summary>
/// <param name="Score">The score of the type that was written.</param>
/// <param name="Ceiling">A proven bound on the score of every rational type; infinite when there is none.</param>
internal readonly record struct Priced(double Score, double Ceiling)
{
    public static Priced Exact(double score) => new(score, score);
}
