namespace RumTest.Questions;

/// <summary>
/// An estimate and the rational mixture nearest to it: the certificate of a statistic. It holds no household.
/// </summary>
internal sealed record Fit(TypeSet Types, Metric Metric, long[] Counts, double[] Estimate, Mixture Mixture)
{
    public Domain Domain => Types.Domain;

    public double[] Residual() => Vectors.Difference(Estimate, Fitted());

    /// <summary>The residual times the weight of its situation.</summary>
    public double[] Scores() => [.. Residual().Select((residual, option) => residual * Metric[option])];

    public double[] Fitted()
    {
        var fitted = new double[Estimate.Length];
        for (int r = 0; r < Mixture.Types.Length; r++)
        {
            Vectors.AddAt(fitted, Mixture.Types[r], Mixture.Weights[r]);
        }

        return fitted;
    }
}
