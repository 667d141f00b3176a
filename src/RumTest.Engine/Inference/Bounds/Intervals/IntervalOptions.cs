namespace RumTest.Inference;

/// <summary>How a confidence interval is to be computed.</summary>
internal sealed record IntervalOptions(double Confidence, BootstrapOptions Bootstrap);
