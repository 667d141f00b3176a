namespace RumTest.Projection;

/// <summary>All that the projection on a <see cref="Slice"/> knows of a model. Each thread has its own.</summary>
internal interface IValuedPricer
{
    /// <inheritdoc cref="Pricing.IPricer.IsCheap"/>
    bool IsCheap { get; }

    /// <inheritdoc cref="Pricing.IPricer.Reset"/>
    void Reset();

    /// <summary>
    /// Writes the type whose score plus the multiplier times its value is greatest, and returns its value.
    /// </summary>
    double Price(ReadOnlySpan<double> scores, double multiplier, Span<int> type, CancellationToken cancellation);
}
