namespace RumTest.Inference;

/// <summary>How the p-value is to be computed.</summary>
internal sealed record BootstrapOptions
{
    public const int DefaultReplications = 1000;
    public const int MaxReplications = 100_000_000;

    public int Replications { get; init; } = DefaultReplications;

    public int Seed { get; init; } = 1;

    /// <summary>Null for the rule sqrt(ln n / n).</summary>
    public double? Tau { get; init; }

    /// <summary>Null for the rule that is usual for the data, until <see cref="For"/> puts that in.</summary>
    public TauRule? TauRule { get; init; }

    public Resampling Resampling { get; init; }

    public Tightening Tightening { get; init; }

    public BootstrapBound Bound { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    public BootstrapOptions For(TauRule usual) => this with { TauRule = TauRule ?? (Tau is null ? usual : default) };

    /// <summary>The rule that sets tau, for results to show. Null when tau is given.</summary>
    public string? RuleInUse() => Tau is null ? TauRule.ToString() : null;
}
