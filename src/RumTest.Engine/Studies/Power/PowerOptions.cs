namespace RumTest.Studies;

/// <summary>How many samples a power study draws, and how it tests each.</summary>
internal sealed record PowerOptions(int Runs, double Level, BootstrapOptions Bootstrap)
{
    public const int DefaultRuns = 500;
    public const int DefaultReplications = 499;
    public const double DefaultLevel = 0.05;

    public Weighting Weighting { get; init; }

    /// <summary>Null for the full test.</summary>
    public CycleOptions? Cycles { get; init; }

    /// <summary>For each population and sample size.</summary>
    public TimeSpan? TimeLimit { get; init; }
}
