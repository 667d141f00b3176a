using System.Runtime.CompilerServices;

namespace RumTest.Questions;

/// <summary>An inequality whose noise, in one replication, is above that of all with a higher z.</summary>
internal readonly record struct NoiseRecord(double Z, double Noise);

/// <summary>
/// What is kept of one replication. Noise plus slack rises with both the noise and z, so whatever the slack turns out to
/// be, its greatest value is at one of the few records. The last has the largest noise.
/// </summary>
internal sealed record ReplicationNoise(NoiseRecord[] Records, double Least);

/// <summary>Goes through replications, a set of lanes at a time. Each thread has its own.</summary>
internal abstract class CycleNoise
{
    public abstract int Lanes { get; }

    public static CycleNoise For(CycleEstimate estimate, Resamples resamples, SimdWidth width) =>
        width switch
        {
            SimdWidth.Wide => new CycleNoise<DoubleWide>(estimate, resamples),
            SimdWidth.Native => new CycleNoise<DoubleNative>(estimate, resamples),
            _ => new CycleNoise<DoubleScalar>(estimate, resamples),
        };

    /// <summary>Draws so many replications from the first on. Any other lanes have no noise.</summary>
    public abstract void Draw(int first, int count, RunContext context);

    /// <summary>Adds each inequality's squared noise to its sum.</summary>
    public abstract void AddSquares(double[] sums);

    /// <param name="scales">Per inequality, what the error of its left side is multiplied by.</param>
    public abstract ReplicationNoise[] Records(double[] scales);
}

internal sealed unsafe class CycleNoise<TV>(CycleEstimate estimate, Resamples resamples) : CycleNoise
    where TV : unmanaged, ILanes<TV, double>
{
    /// <summary>
    /// Adding and taking away this rounds to a multiple of 2^-26. Those add without error, so in any order, and noise
    /// that is only rounding becomes none.
    /// </summary>
    private const double Rounder = 1 << 26;

    private readonly TermSums<TV> _sums = new(estimate.System);
    private readonly DrawReader _read = resamples.CreateReader();
    private readonly double[] _draw = new double[resamples.Centre.Length];

    public override int Lanes => TV.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Draw(int first, int count, RunContext context)
    {
        Span<double> errors = _sums.Values;
        double[] centre = resamples.Centre;
        if (count < TV.Count)
        {
            errors.Clear();
        }

        for (int lane = 0; lane < count; lane++)
        {
            _read(first + lane, _draw);
            for (int option = 0; option < _draw.Length; option++)
            {
                errors[(option * TV.Count) + lane] = _draw[option] - centre[option];
            }
        }

        _sums.Sum(context);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddSquares(double[] sums)
    {
        Cycle[] cycles = estimate.Cycles;
        double[] errors = estimate.Errors;
        double* squares = stackalloc double[TV.Count];
        for (int k = 0; k < cycles.Length; k++)
        {
            TV noise = ErrorOf(cycles[k]) * TV.All(1 / errors[k]);
            ((noise * noise) + TV.All(Rounder) - TV.All(Rounder)).Store(squares);
            double sum = 0;
            for (int lane = 0; lane < TV.Count; lane++)
            {
                sum += squares[lane];
            }

            sums[k] += sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReplicationNoise[] Records(double[] scales)
    {
        Cycle[] cycles = estimate.Cycles;
        List<NoiseRecord>[] records = [.. Enumerable.Range(0, TV.Count).Select(_ => new List<NoiseRecord>())];
        double* noise = stackalloc double[TV.Count];
        double* largest = stackalloc double[TV.Count];
        TV.All(double.NegativeInfinity).Store(largest);
        TV least = TV.All(double.PositiveInfinity);
        for (int k = 0; k < cycles.Length; k++)
        {
            TV scaled = ErrorOf(cycles[k]) * TV.All(scales[k]);
            least = TV.Min(least, scaled);
            scaled.Store(noise);
            for (int lane = 0; lane < TV.Count; lane++)
            {
                if (noise[lane] > largest[lane])
                {
                    largest[lane] = noise[lane];
                    records[lane].Add(new NoiseRecord(estimate.Z[k], noise[lane]));
                }
            }
        }

        least.Store(noise);
        double[] leastOfLane = new Span<double>(noise, TV.Count).ToArray();
        return [.. records.Zip(leastOfLane, (own, lowest) => new ReplicationNoise([.. own], lowest))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TV ErrorOf(Cycle cycle) => _sums.Terms[cycle.First] + _sums.Terms[cycle.Second] + _sums.Terms[cycle.Third];
}
