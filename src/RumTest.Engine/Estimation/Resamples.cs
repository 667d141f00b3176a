namespace RumTest.Estimation;

/// <summary>Writes the estimate from one bootstrap replication. Each thread has its own.</summary>
internal delegate void DrawReader(int replication, Span<double> estimate);

/// <summary>The estimates of all replications of a bootstrap.</summary>
/// <param name="Centre">The population that they are drawn from. A replication's error is its estimate less this.</param>
internal sealed record Resamples(double[] Centre, Func<DrawReader> CreateReader)
{
    /// <summary>Independent choices from a population, so many in each situation.</summary>
    /// <param name="labels">
    /// Of the situations. They seed the draws, so a window's do not depend on its other periods.
    /// </param>
    public static Resamples Multinomial(
        OptionLayout layout,
        IEnumerable<string> labels,
        long[] sizes,
        double[] population,
        int seed
    )
    {
        ulong[] keys = [.. labels.Select(label => RandomStream.Key(seed, label))];
        return new Resamples(population, () => Read);

        void Read(int replication, Span<double> estimate)
        {
            for (int t = 0; t < keys.Length; t++)
            {
                var random = new RandomStream(keys[t], replication);
                Span<double> shares = estimate[layout.Range(t)];
                Numerics.Multinomial.Draw(ref random, sizes[t], population.AsSpan(layout.Range(t)), shares);
                foreach (ref double share in shares)
                {
                    share /= sizes[t];
                }
            }
        }
    }
}
