namespace RumTest.Inference;

/// <summary>A test with its bootstrap p-value.</summary>
public sealed class BootstrapResult : KsTestResult, IAdjustable
{
    internal BootstrapResult(KsTestResult test, BootstrapOutcome bootstrap, TimeSpan elapsed)
        : base(test, elapsed)
    {
        Test = test;
        Bootstrap = bootstrap;
        if (bootstrap.Distribution is { } distribution)
        {
            double[] sorted = [.. distribution];
            Array.Sort(sorted);
            Distribution = Array.AsReadOnly(distribution);
            CriticalValue95 = Percentile(sorted, 95);
            CriticalValue99 = Percentile(sorted, 99);
        }
    }

    /// <summary>
    /// The share of replications whose statistic is at least the sample's. Empty when a time limit ended the run.
    /// </summary>
    public double? PValue => Completed == Replications ? PValueLower : null;

    /// <summary>The p-value that allows for the other tests. Empty until Get-AdjustedPValue gives it.</summary>
    public double? AdjustedPValue => Bootstrap.Adjustment?.PValue;

    /// <summary>The error that comes from using a finite number of replications.</summary>
    public double? PValueStandardError => PValue is double p ? Math.Sqrt(p * (1 - p) / Replications) : null;

    /// <summary>The least that p can be, whatever the unfinished replications would give.</summary>
    public double PValueLower => (double)Bootstrap.AtLeast / Replications;

    /// <summary>The most that p can be, whatever the unfinished replications would give.</summary>
    public double PValueUpper => (double)(Bootstrap.AtLeast + Replications - Completed) / Replications;

    /// <summary>
    /// How far the cone was tightened. Empty after a time limit, and for a large sample whose statistic is zero.
    /// </summary>
    public double? Tau => Bootstrap.Tau;

    /// <summary>The rule that set tau: Paper or EffectiveSize. Empty when tau was given.</summary>
    public string? TauRule => Bootstrap.Asked.RuleInUse();

    /// <summary>Where the replications were drawn from: Sample or Fitted.</summary>
    public string Resampling => Bootstrap.Resampling.ToString();

    /// <summary>Exact or Sampled. Empty when a time limit came before it was known.</summary>
    public string? Tightening => Bootstrap.Tightening;

    /// <summary>Which bounds were allowed to end a replication early.</summary>
    public string Bound => Bootstrap.Asked.Bound.ToString();

    /// <summary>The number of replications that was asked for.</summary>
    public int Replications => Bootstrap.Asked.Replications;

    /// <summary>The number that finished. It is smaller only after a time limit.</summary>
    public int Completed => Bootstrap.Completed;

    /// <summary>The seed of all random draws.</summary>
    public int Seed => Bootstrap.Asked.Seed;

    /// <summary>The critical value at the 5% level. Empty unless every replication was solved to the end.</summary>
    public double? CriticalValue95 { get; }

    /// <summary>The critical value at the 1% level. Empty unless every replication was solved to the end.</summary>
    public double? CriticalValue99 { get; }

    /// <summary>The statistic of each replication, in order. Empty unless all were solved to the end.</summary>
    public IReadOnlyList<double>? Distribution { get; }

    string? IAnswer.View => Bootstrap.Adjustment is null ? null : Adjustment.View;

    double? IAdjustable.ValidPValue => PValue is double p ? Adjustment.OfBootstrap(p, Replications) : null;

    internal KsTestResult Test { get; }

    internal BootstrapOutcome Bootstrap { get; }

    internal string ShownPValue => Figures.PValue(PValueLower, PValueUpper, Replications);

    IAdjustable IAdjustable.With(Adjustment adjustment) =>
        new BootstrapResult(Test, Bootstrap with { Adjustment = adjustment }, Elapsed);

    private protected override Provenance Describe()
    {
        Provenance account = base.Describe();
        Tightening tightening = Enum.Parse<Tightening>(Tightening ?? nameof(Inference.Tightening.Auto));
        BootstrapOptions used = Bootstrap.Asked with { Resampling = Bootstrap.Resampling, Tightening = tightening };
        used.DescribeIn(account, Description.Clustered, Description.IsPlain);
        used.DescribeBound(account);
        if (PValue is null)
        {
            account.Say("Where a time limit ended the bootstrap, we give the range in which the p-value must lie.");
        }

        return Bootstrap.Adjustment?.AddTo(account) ?? account;
    }

    private static double Percentile(double[] sorted, long percent)
    {
        long rankRoundedUp = ((percent * sorted.Length) + 99) / 100;
        return sorted[rankRoundedUp - 1];
    }
}
