namespace RumTest.Domains;

/// <summary>One test of a sweep, before any work is spent on it.</summary>
/// <param name="Cost">A guess at its time, from arithmetic that gives the same bits on every machine.</param>
internal sealed record TestJob(
    object Data,
    Func<DataSetLabel> Label,
    Func<string> HashData,
    double Cost,
    Func<RunContext, TestDesign> Design
)
{
    public string Name => $"{Data}";

    /// <summary>Its own options for budgets, as a sweep may have several quantiles.</summary>
    public PatchOptions? Patches { get; init; }

    /// <summary>The hash by which release 0.2.0 and earlier knew these data, where that is another.</summary>
    public Func<string>? EarlierHash { get; init; }

    /// <inheritdoc cref="Estimation.ChoiceSample.UsualTauRule"/>
    public Inference.TauRule UsualTauRule { get; init; }

    /// <summary>On the survey's windows, time grows about as the options to the power 1.5.</summary>
    /// <param name="resampledRows">The rows that each replication has to go through.</param>
    public static double CostOf(double resampledRows, double options) =>
        50 + (resampledRows / 20) + (options * Math.Sqrt(options));
}
