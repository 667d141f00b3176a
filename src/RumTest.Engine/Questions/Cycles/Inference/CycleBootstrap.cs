namespace RumTest.Questions;

/// <summary>
/// The two-step bootstrap of Romano, Shaikh and Wolf (2014), for the largest of many standardised excesses.
/// </summary>
internal sealed class CycleBootstrap
{
    /// <summary>The part of the level that the first step spends on finding the slack inequalities.</summary>
    public const double Beta = 0.005;

    /// <summary>Counts make exact ties, which rounding must not break.</summary>
    private const double Tie = 1e-9;

    /// <summary>All threads together hold about this many terms at most.</summary>
    private const int MostTerms = 12_000_000;

    private readonly CycleEstimate _estimate;
    private readonly ReplicationNoise[] _replications;

    public CycleBootstrap(CycleEstimate estimate, BootstrapOptions options, RunContext context, SimdWidth? width = null)
    {
        _estimate = estimate;
        _replications = new ReplicationNoise[options.Replications];
        Resamples resamples = estimate.Sample.ResampleUnclipped(options.Seed, options.Replications, context);
        int threads = Math.Clamp(
            MostTerms / (estimate.System.TermCount + estimate.Sample.Estimate.Length),
            Math.Min(2, context.Threads),
            context.Threads
        );
        CycleNoise[] noises =
        [
            .. Enumerable.Range(0, threads).Select(_ => CycleNoise.For(estimate, resamples, width ?? Simd.Best)),
        ];
        double[][] squares = Array.ConvertAll(noises, _ => new double[estimate.Cycles.Length]);
        Pass(0, noises, (thread, _) => noises[thread].AddSquares(squares[thread]), context);

        // A thin sample understates its own noise, so noise with a root mean square below one is scaled up to that.
        double[] scales =
        [
            .. estimate.Errors.Select((error, k) => 1 / (error * SpreadUpToOne(squares.Sum(sums => sums[k])))),
        ];
        Pass(1, noises, (thread, first) => Keep(noises[thread].Records(scales), first), context);

        double firstStep = Quantile(_replications.Select(noise => -noise.Least), 1 - Beta);
        Maxima =
        [
            .. _replications.Select(noise => noise.Records.Max(at => at.Noise + Math.Min(at.Z + firstStep, 0))).Order(),
        ];
    }

    /// <summary>Per replication, the largest noise plus slack, rising.</summary>
    public double[] Maxima { get; }

    /// <summary>The p-value of an inequality with this z, valid for all of them at once.</summary>
    public static double PValueOf(double z, double[] maxima)
    {
        int below = ~Array.BinarySearch(maxima, z - Tie, Comparer<double>.Create((own, sought) => own < sought ? -1 : 1));
        return Math.Min(1, Beta + ((double)(maxima.Length - below) / maxima.Length));
    }

    /// <summary>A lower confidence bound on the share of people who are not rational.</summary>
    public double LeastIrrationalShare(double level)
    {
        double critical = Quantile(_replications.Select(noise => noise.Records[^1].Noise), 1 - level);
        IEnumerable<double> shares = _estimate.Cycles.Select(
            (cycle, k) => (_estimate.Z[k] - critical) * _estimate.Errors[k] / cycle.MostExcess
        );
        return Math.Clamp(shares.Max(), 0, 1);
    }

    private static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[Math.Max(0, (int)Math.Ceiling((share * sorted.Length) - Tie) - 1)];
    }

    private double SpreadUpToOne(double sumOfSquares) =>
        sumOfSquares > 0 ? Math.Min(1, Math.Sqrt(sumOfSquares / _replications.Length)) : 1;

    private void Keep(ReplicationNoise[] lanes, int first) =>
        Array.Copy(lanes, 0, _replications, first, Math.Min(lanes.Length, _replications.Length - first));

    /// <param name="use">Takes the thread whose lanes were drawn, and the first of their replications.</param>
    private void Pass(int pass, CycleNoise[] noises, Action<int, int> use, RunContext context)
    {
        int lanes = noises[0].Lanes;
        int total = _replications.Length;
        int taken = -lanes;
        Workers.For(context, noises.Length, (thread, inner) =>
        {
            for (int first = Interlocked.Add(ref taken, lanes); first < total; first = Interlocked.Add(ref taken, lanes))
            {
                noises[thread].Draw(first, Math.Min(lanes, total - first), inner);
                use(thread, first);
                context.Progress(Forecast.Replications, (((long)pass * total) + first + 2) / 2, total);
            }
        });
    }
}
