using RumTest.Numerics;

namespace RumTest.Estimation;

/// <summary>A sample known only by how often each option was chosen. Its resamples are multinomial.</summary>
internal sealed class CountSample : ChoiceSample
{
    /// <summary>A count that was computed, as a share times a total, may be this far from a whole number.</summary>
    private const double WholeTolerance = 1e-6;

    private readonly IReadOnlyList<string> _labels;
    private readonly long[] _trials;

    private CountSample(IReadOnlyList<string> labels, long[] trials)
    {
        _labels = labels;
        _trials = trials;
    }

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

    public static CountSample Of(OptionLayout layout, IReadOnlyList<string> labels, long[] counts)
    {
        var trials = new long[labels.Count];
        var shares = new List<double>(counts.Length);
        for (int t = 0; t < trials.Length; t++)
        {
            long[] own = counts[layout.Range(t)];
            long total = own.Sum();
            trials[t] = total;
            shares.AddRange(own.Select(count => (double)count / total));
        }

        return new CountSample(labels, trials)
        {
            Layout = layout,
            Estimate = [.. shares],
            Counts = counts,
        };
    }

    public override Func<DrawReader> Resample(int seed, int replications, RunContext context)
    {
        ulong[] keys = [.. _labels.Select(label => RandomStream.Key(seed, label))];
        return () => Read;

        void Read(int replication, Span<double> estimate)
        {
            for (int t = 0; t < keys.Length; t++)
            {
                var random = new RandomStream(keys[t], replication);
                Span<double> shares = estimate[Layout.Range(t)];
                Multinomial.Draw(ref random, _trials[t], Estimate.AsSpan(Layout.Range(t)), shares);
                foreach (ref double share in shares)
                {
                    share /= _trials[t];
                }
            }
        }
    }

    private static bool IsCount(double value) =>
        value is >= 0 and <= int.MaxValue && Math.Abs(value - Math.Round(value)) < WholeTolerance;
}
