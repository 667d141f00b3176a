namespace RumTest.Estimation;

/// <summary>Estimated choice probabilities, and the means to estimate them again on resamples.</summary>
internal abstract class ChoiceSample
{
    /// <summary>The variance behind tau comes from this many replications, however many were asked for.</summary>
    public const int VarianceReplications = 1000;

    /// <summary>Frequencies from fewer choices than this do not show their own sampling error.</summary>
    public const int FewestChoices = 30;

    public required OptionLayout Layout { get; init; }

    public required double[] Estimate { get; init; }

    /// <summary>The estimate before it is clipped to [0, 1]. It sums to one in each situation.</summary>
    public double[] Unclipped
    {
        get => field ?? Estimate;
        init;
    }

    /// <summary>The number of observed choices of each option.</summary>
    public required long[] Counts { get; init; }

    public Estimator Estimator { get; init; } = Estimator.Frequency;

    /// <summary>Null unless the estimator is a regression.</summary>
    public int? Degree { get; init; }

    /// <summary>Why the estimate cannot be trusted, and what to do. Null when it can.</summary>
    public string? Caution { get; set; }

    /// <summary>The rule for tau when none is asked for.</summary>
    public TauRule UsualTauRule { get; set; }

    /// <summary>The number of choices in each situation.</summary>
    public long[] Sizes => field ??= Layout.Totals(Counts);

    public long SampleSize => Counts.Sum();

    /// <summary>Whether the papers' test cannot be trusted on these frequencies, so that Auto departs from it.</summary>
    public bool IsThin => Estimator == Estimator.Frequency && Sizes.Min() < FewestChoices;

    /// <summary>What the squared distance is multiplied by.</summary>
    public double Scale => (double)SampleSize / (Degree ?? 1);

    /// <summary>
    /// Per situation, the papers' n of tau = sqrt(ln n / n). Null when it must come from the bootstrap variance.
    /// </summary>
    public virtual double[]? PapersSizes => Array.ConvertAll(Sizes, size => (double)size);

    /// <summary>
    /// Per situation, 1 / (K times the sum of the choices' squared weights), where K is the degree or else one.
    /// </summary>
    public abstract double[] EffectiveSizes { get; }

    /// <summary>Gets ready to draw replications, from zero up, from the observed choices.</summary>
    public abstract Resamples Resample(int seed, int replications, RunContext context);

    /// <summary>The same replications, around <see cref="Unclipped"/>.</summary>
    public virtual Resamples ResampleUnclipped(int seed, int replications, RunContext context) =>
        Resample(seed, replications, context);

    /// <summary>Replications of the frequencies around a population, which has mass one in each situation.</summary>
    public abstract Resamples ResampleAround(double[] population, int seed);

    public void WarnOfFewHouseholds(object data, RunContext context)
    {
        if (Caution is not null)
        {
            context.Warn($"{data}: {Caution}");
        }
    }

    /// <summary>Says what had to be done about resamples that gave no estimate.</summary>
    public virtual void ReportRedraws(int seed, RunContext context) { }
}
