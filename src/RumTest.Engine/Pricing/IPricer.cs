namespace RumTest.Pricing;

/// <summary>
/// All that the projection knows of a model: which rational type scores best. Each thread has its own.
/// </summary>
internal interface IPricer
{
    /// <summary>As the score that is enough, it asks for a good type and for no proof.</summary>
    const double AnyScore = double.MinValue;

    /// <summary>Whether a call costs so little, beside a step of the master, that several per step pay off.</summary>
    bool IsCheap => false;

    /// <summary>Whether it is quick only when scores that are equal but for rounding are all but equal.</summary>
    bool NeedsCleanScores => false;

    /// <summary>
    /// Forgets what earlier calls taught it, so that the next results do not depend on which thread made them.
    /// </summary>
    void Reset() { }

    /// <summary>
    /// Writes a rational type, as one option index per situation. It is the best one, unless its score is above
    /// <paramref name="enough"/>.
    /// </summary>
    Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation);
}
