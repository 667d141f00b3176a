using RumTest.Numerics;

namespace RumTest.Estimation;

/// <summary>A sample known only by how often each option was chosen. Its resamples are multinomial.</summary>
internal sealed class CountSample : ChoiceSample
{
    private readonly IReadOnlyList<string> _labels;
    private readonly long[] _trials;

    private CountSample(IReadOnlyList<string> labels, long[] trials) => (_labels, _trials) = (labels, trials);

    /// <summary>The sample behind counts that a user typed.</summary>
    public static CountSample Checked(OptionLayout layout, IReadOnlyList<string> labels, double[] counts)
    {
        if (
            counts.Length != layout.OptionCount
            || counts.Any(count => !(count is >= 0 and <= int.MaxValue && Math.Abs(count - Math.Round(count)) < 1e-6))
        )
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidCount",
                $"-Count needs {layout.OptionCount} whole numbers from 0 to {int.MaxValue}, one per patch in the order of the patch set's Patches property.",
                counts
            );
        }

        return labels.Where((_, t) => counts[layout.Range(t)].Sum() < 0.5).FirstOrDefault() is { } empty
            ? throw new RumTestException(
                Fault.InvalidArgument,
                "EmptyPeriod",
                $"-Count has no choices on budget {empty}. Every budget needs at least one.",
                counts
            )
            : Of(layout, labels, Array.ConvertAll(counts, count => (long)Math.Round(count)));
    }

    public static CountSample Of(OptionLayout layout, IReadOnlyList<string> labels, long[] counts)
    {
        long[] trials = [.. labels.Select((_, t) => counts[layout.Range(t)].Sum())];
        double[] estimate =
        [
            .. trials.SelectMany((total, t) => counts[layout.Range(t)].Select(count => (double)count / total)),
        ];
        return new CountSample(labels, trials)
        {
            Layout = layout,
            Estimate = estimate,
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
}
