namespace RumTest.Questions;

/// <summary>The statistic and the methods that gave it, as they are stored.</summary>
internal sealed record TestOutcome
{
    public required int PatchCount { get; init; }

    public required long SampleSize { get; init; }

    public required string Estimator { get; init; }

    public int? Degree { get; init; }

    /// <summary>Equal or SampleSize.</summary>
    public Weighting Weighting { get; init; }

    /// <summary>Null in a result of format 1.</summary>
    public double? EffectiveSampleSize { get; init; }

    /// <inheritdoc cref="ChoiceSample.Caution"/>
    public string? Caution { get; init; }

    public required string Pricing { get; init; }

    public required double Scale { get; init; }

    public required double SquaredDistance { get; init; }
}
