using RumTest.Estimation;
using RumTest.Types;

namespace RumTest.Inference;

/// <summary>Which rational types the cone is tightened towards.</summary>
public enum Tightening
{
    /// <summary>Exact while counting is within its limit, else Sampled.</summary>
    Auto,

    /// <summary>All of them, as Kitamura and Stoye define it.</summary>
    Exact,

    /// <summary>A sample of 1,000, as in Smeulders, Cherchye and De Rock.</summary>
    Sampled,
}

/// <summary>Which proven bounds may end a replication early. None of them changes the p-value.</summary>
public enum BootstrapBound
{
    Both,
    Upper,

    /// <summary>Solve every replication to the end, which gives critical values too.</summary>
    None,
}

internal sealed record TestOptions
{
    public const int DefaultDegree = 3;
    public const int MaxDegree = 10;

    public Estimator Estimator { get; init; }

    public int Degree { get; init; } = DefaultDegree;

    public PricingMethod Pricing { get; init; }

    /// <summary>The largest order graph to build, or null for the default.</summary>
    public int? MaxStates { get; init; }
}

internal sealed record BootstrapOptions
{
    public const int DefaultReplications = 1000;
    public const int MaxReplications = 100_000_000;

    public int Replications { get; init; } = DefaultReplications;

    public int Seed { get; init; } = 1;

    /// <summary>Null for the rule sqrt(ln n / n).</summary>
    public double? Tau { get; init; }

    public Tightening Tightening { get; init; }

    public BootstrapBound Bound { get; init; }

    public TimeSpan? TimeLimit { get; init; }
}
