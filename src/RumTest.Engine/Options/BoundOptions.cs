namespace RumTest.Options;

/// <summary>How a bound is to be computed, and what the user calls it.</summary>
internal sealed record BoundOptions
{
    public PatchOptions Patches { get; init; } = new();

    public TestOptions Test { get; init; } = new();

    /// <summary>Null for no confidence interval.</summary>
    public IntervalOptions? Interval { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    public string? Label { get; init; }
}
