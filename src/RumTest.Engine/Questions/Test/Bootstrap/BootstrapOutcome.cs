namespace RumTest.Questions;

/// <summary>What a bootstrap found, as it is stored.</summary>
internal sealed record BootstrapOutcome
{
    /// <summary>The options as they were given.</summary>
    public required BootstrapOptions Asked { get; init; }

    public required int Completed { get; init; }

    /// <summary>The completed replications whose statistic is at least the sample's.</summary>
    public required int AtLeast { get; init; }

    /// <summary>Sample or Fitted.</summary>
    public Resampling Resampling { get; init; }

    public double? Tau { get; init; }

    public string? Tightening { get; init; }

    /// <summary>The replications' statistics, in order. Null unless all were solved to the end.</summary>
    public double[]? Distribution { get; init; }

    public Adjustment? Adjustment { get; init; }
}
