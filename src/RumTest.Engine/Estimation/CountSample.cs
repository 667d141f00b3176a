namespace RumTest.Estimation;

/// <summary>A sample known only by how often each option was chosen. Its resamples are multinomial.</summary>
internal sealed class CountSample : ChoiceSample
{
    /// <summary>A count that was computed, as a share times a total, may be this far from a whole number.</summary>
    private const double WholeTolerance = 1e-6;

    private readonly IReadOnlyList<string> _labels;

    private CountSample(IReadOnlyList<string> labels) => _labels = labels;

    public override double[] EffectiveSizes => PapersSizes!;

    /// <summary>The sample behind counts that a user typed.</summary>
    public static CountSample Checked(OptionLayout layout, IReadOnlyList<string> labels, double[] counts)
    {
        if (counts.Length != layout.OptionCount || !counts.All(IsCount))
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidCount",
                $"-Count needs {layout.OptionCount} whole numbers from 0 to {int.MaxValue}, "
                    + "one per patch in the order of the patch set's Patches property.",
                counts
            );
        }

        for (int t = 0; t < labels.Count; t++)
        {
            if (counts[layout.Range(t)].Sum() < 0.5)
            {
                throw new RumTestException(
                    Fault.InvalidArgument,
                    "EmptyPeriod",
                    $"-Count has no choices on budget {labels[t]}. Every budget needs at least one.",
                    counts
                );
            }
        }

        return Of(layout, labels, Array.ConvertAll(counts, count => (long)Math.Round(count)));
    }

    /// <param name="estimate">Null for the shares of the counts.</param>
    public static CountSample Of(
        OptionLayout layout,
        IReadOnlyList<string> labels,
        long[] counts,
        double[]? estimate = null
    )
    {
        return new CountSample(labels)
        {
            Layout = layout,
            Estimate = estimate ?? layout.Shares(Array.ConvertAll(counts, count => (double)count)),
            Counts = counts,
        };
    }

    public override Resamples Resample(int seed, int replications, RunContext context) =>
        ResampleAround(Estimate, seed);

    public override Resamples ResampleAround(double[] population, int seed) =>
        Resamples.Multinomial(Layout, _labels, Sizes, population, seed);

    private static bool IsCount(double value) =>
        value is >= 0 and <= int.MaxValue && Math.Abs(value - Math.Round(value)) < WholeTolerance;
}
