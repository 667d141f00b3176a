namespace RumTest.Inference;

internal sealed record BootstrapOutcome
{
    /// <summary>The options as they were given.</summary>
    public required BootstrapOptions Asked { get; init; }

    public required int Completed { get; init; }

    /// <summary>The completed replications whose statistic is at least the sample's.</summary>
    public required int AtLeast { get; init; }

    public double? Tau { get; init; }

    public string? Tightening { get; init; }

    /// <summary>The replications' statistics, in order. Null unless all were solved to the end.</summary>
    public double[]? Distribution { get; init; }
}

/// <summary>A test with its bootstrap p-value.</summary>
public sealed class BootstrapResult : KsTestResult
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
            CriticalValue95 = sorted[(((95L * sorted.Length) + 99) / 100) - 1];
            CriticalValue99 = sorted[(((99L * sorted.Length) + 99) / 100) - 1];
        }
    }

    /// <summary>The share of replications whose statistic is at least the sample's. Empty when a time limit ended the run.</summary>
    public double? PValue => Completed == Replications ? PValueLower : null;

    /// <summary>The error that comes from using a finite number of replications.</summary>
    public double? PValueStandardError => PValue is double p ? Math.Sqrt(p * (1 - p) / Replications) : null;

    public double PValueLower => (double)Bootstrap.AtLeast / Replications;

    public double PValueUpper => (double)(Bootstrap.AtLeast + Replications - Completed) / Replications;

    /// <summary>Empty, like the tightening, when a time limit came before it was known.</summary>
    public double? Tau => Bootstrap.Tau;

    public string? Tightening => Bootstrap.Tightening;

    public string Bound => Bootstrap.Asked.Bound.ToString();

    public int Replications => Bootstrap.Asked.Replications;

    public int Completed => Bootstrap.Completed;

    public int Seed => Bootstrap.Asked.Seed;

    public double? CriticalValue95 { get; }

    public double? CriticalValue99 { get; }

    /// <summary>The statistic of each replication, in order.</summary>
    public IReadOnlyList<double>? Distribution { get; }

    internal KsTestResult Test { get; }

    internal BootstrapOutcome Bootstrap { get; }
}
