using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace RumTest.Estimation;

/// <summary>
/// What is resampled together: one period's households, or all periods of a window that has clusters or a balance.
/// </summary>
internal sealed class ResamplingUnit
{
    private const int MostAttempts = 40;

    /// <summary>From one stream of a replication to its next, beyond the first streams of all others.</summary>
    private const long NextStream = 1L << 32;

    /// <summary>So many multiplicities stay in the processor's near caches.</summary>
    private const int MostCountedInPlace = 16_384;

    private static readonly ConditionalWeakTable<Observations, ResamplingUnit> OfPeriod = [];
    private static long s_count;

    private readonly Observations[] _periods;
    private readonly int[][]? _clusters;

    /// <summary>The sets whose members are drawn among each other, with the labels that seed them.</summary>
    private readonly (string Label, int Count)[] _strata;
    private readonly ConcurrentDictionary<int, string> _redrawnPeriod = new();

    private ResamplingUnit(Observations[] periods)
    {
        _periods = periods;
        GroupCount = periods.Sum(period => period.GroupCount);
        if (periods[0].Cluster is not null)
        {
            int[] present = [.. periods.SelectMany(period => period.Cluster!).Distinct().Order()];
            int Renumber(int cluster) => Array.BinarySearch(present, cluster);
            _clusters = Array.ConvertAll(periods, period => Array.ConvertAll(period.Cluster!, Renumber));
            ClusterCount = present.Length;
            _strata = [("clusters", ClusterCount)];
            return;
        }

        // In a balance, each household is a cluster by itself, and is drawn among those of its period.
        _strata = Array.ConvertAll(periods, period => (period.Label, period.Count));
        int numbered = 0;
        _clusters = periods[0].Cells is null
            ? null
            : Array.ConvertAll(periods, period => Array.ConvertAll(period.Group, _ => numbered++));
    }

    public long Id { get; } = Interlocked.Increment(ref s_count);

    /// <summary>The groups of its periods, one period after the other.</summary>
    public int GroupCount { get; }

    /// <summary>Zero when households are resampled one by one.</summary>
    public int ClusterCount { get; }

    /// <summary>The room that <see cref="Draw"/> needs for the draws of each lane.</summary>
    public int DrawCount => _clusters is null ? 0 : _strata.Sum(stratum => stratum.Count);

    public static ResamplingUnit[] Of(Observations[] periods)
    {
        if (periods[0].Cluster is not null || periods[0].Cells is not null)
        {
            return [new ResamplingUnit(periods)];
        }

        return Array.ConvertAll(periods, period => OfPeriod.GetValue(period, key => new ResamplingUnit([key])));
    }

    /// <summary>A period of which some resample under this seed gave no estimate, if any.</summary>
    public string? RedrawnPeriod(int seed) => _redrawnPeriod.GetValueOrDefault(seed);

    /// <summary>
    /// Writes the group sums of one replication per lane, from <paramref name="first"/> on, a row each.
    /// A resample that gives no estimate is drawn again from the next stream of that replication.
    /// </summary>
    public void Draw(
        int seed,
        int first,
        LaneEstimator estimator,
        Span<double> clusterDraws,
        Span<double> rows,
        RunContext context
    )
    {
        int lanes = estimator.Lanes;
        Span<long> streams = stackalloc long[lanes];
        for (int lane = 0; lane < lanes; lane++)
        {
            streams[lane] = first + lane;
        }

        for (int attempt = 1; ; attempt++)
        {
            Span<double> drawn = _clusters is null ? estimator.Multiplicities : clusterDraws;
            int start = 0;
            foreach ((string label, int count) in _strata)
            {
                DrawWithReplacement(RandomStream.Key(seed, label), streams, drawn.Slice(start * lanes, count * lanes));
                start += count;
            }

            (ulong failed, string? period) = EstimateAll(estimator, drawn, rows, context);
            if (period is null)
            {
                return;
            }

            if (attempt == MostAttempts)
            {
                throw new RumTestException(Fault.InvalidData, "SingularRegression", WhyResamplesFail(period), period);
            }

            _redrawnPeriod.TryAdd(seed, period);
            foreach (int lane in failed.Members())
            {
                streams[lane] += NextStream;
            }
        }
    }

    private string WhyResamplesFail(string period)
    {
        if (_periods[0].LogExpenditure is null)
        {
            return $"Most resamples of clusters leave {Wording.Quote(period)} or another period or menu "
                + "without choices: too few clusters chose there. "
                + "Leave those out, or import the data with -ClusterColumn ''.";
        }

        return $"Most resamples of period {period} are empty or have a singular regression: "
            + "it has too few distinct households. Lower -Degree, use -Estimator Frequency, or leave the period out.";
    }

    /// <summary>Draws a resample per lane: how often each member is in it, at member * lanes + lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawWithReplacement(ulong key, ReadOnlySpan<long> streams, Span<double> multiplicities)
    {
        int lanes = streams.Length;
        int count = multiplicities.Length / lanes;

        if (multiplicities.Length <= MostCountedInPlace)
        {
            multiplicities.Clear();
            for (int lane = 0; lane < lanes; lane++)
            {
                CountInPlace(new RandomStream(key, streams[lane]), count, lanes, ref multiplicities[lane]);
            }

            return;
        }

        // Counting in small integers keeps the random writes within the cache.
        int[] drawn = ArrayPool<int>.Shared.Rent(multiplicities.Length);
        for (int lane = 0; lane < lanes; lane++)
        {
            var random = new RandomStream(key, streams[lane]);
            Span<int> times = drawn.AsSpan(lane * count, count);
            times.Clear();
            for (int i = 0; i < count; i++)
            {
                times[random.Next(count)]++;
            }
        }

        // The counts lie lane after lane; the estimator wants the lanes of each member together.
        for (int i = 0, place = 0; i < count; i++)
        {
            for (int at = i; at < multiplicities.Length; at += count)
            {
                multiplicities[place++] = drawn[at];
            }
        }

        ArrayPool<int>.Shared.Return(drawn);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void CountInPlace(RandomStream random, int count, int lanes, ref double first)
    {
        for (int i = 0; i < count; i++)
        {
            Unsafe.Add(ref first, random.Next(count) * lanes) += 1;
        }
    }

    /// <summary>Writes each lane's row. Returns the lanes that failed, and the last period in which any did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (ulong Failed, string? Period) EstimateAll(
        LaneEstimator estimator,
        ReadOnlySpan<double> drawn,
        Span<double> rows,
        RunContext context
    )
    {
        int lanes = estimator.Lanes;
        int offset = 0;
        (ulong Failed, string? Period) outcome = default;
        ResampledBalance? balance = _periods[0].Cells is null ? null : new(_periods, _clusters!, drawn, lanes);
        for (int t = 0; t < _periods.Length; t++)
        {
            context.ThrowIfCancelled();
            Observations period = _periods[t];
            Span<double> multiplicities = estimator.Multiplicities;
            if (_clusters is not null)
            {
                // A household is drawn as often as its cluster.
                int[] clusterOf = _clusters[t];
                for (int i = 0; i < period.Count; i++)
                {
                    ReadOnlySpan<double> times = drawn.Slice(clusterOf[i] * lanes, lanes);
                    times.CopyTo(multiplicities[(i * lanes)..]);
                }
            }

            balance?.Apply(t, multiplicities);
            ulong failed = estimator.Estimate(period);
            if (failed != 0)
            {
                outcome = (outcome.Failed | failed, period.Label);
            }

            ReadOnlySpan<double> sums = estimator.GroupSums;
            for (int lane = 0; lane < lanes; lane++)
            {
                for (int group = 0; group < period.GroupCount; group++)
                {
                    rows[(lane * GroupCount) + offset + group] = sums[(group * lanes) + lane];
                }
            }

            offset += period.GroupCount;
        }

        return outcome;
    }
}
