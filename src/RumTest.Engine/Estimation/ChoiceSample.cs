namespace RumTest.Estimation;

/// <summary>Writes the estimate from one bootstrap replication. Each thread has its own.</summary>
internal delegate void DrawReader(int replication, Span<double> estimate);

/// <summary>Estimated choice probabilities, and the means to estimate them again on resamples.</summary>
internal abstract class ChoiceSample
{
    /// <summary>The variance behind tau comes from this many replications, however many were asked for.</summary>
    public const int VarianceReplications = 1000;

    public required OptionLayout Layout { get; init; }

    public required double[] Estimate { get; init; }

    /// <summary>The number of observed choices of each option.</summary>
    public required long[] Counts { get; init; }

    public Estimator Estimator { get; init; } = Estimator.Frequency;

    /// <summary>Null unless the estimator is a regression.</summary>
    public int? Degree { get; init; }

    public long SampleSize => Counts.Sum();

    /// <summary>What the squared distance is multiplied by.</summary>
    public double Scale => (double)SampleSize / (Degree ?? 1);

    /// <summary>The n of tau = sqrt(ln n / n), or null when it must come from the bootstrap variance.</summary>
    public virtual double? EffectiveSize => SmallestSample;

    public long SmallestSample => Enumerable.Range(0, Layout.SituationCount).Min(SampleSizeOf);

    /// <summary>Gets ready for replications from zero up, and returns the maker of readers.</summary>
    public abstract Func<DrawReader> Resample(int seed, int replications, RunContext context);

    /// <summary>Says what had to be done about resamples that gave no estimate.</summary>
    public virtual void ReportRedraws(int seed, RunContext context) { }

    private long SampleSizeOf(int situation) => Counts[Layout.Range(situation)].Sum();
}
