using System.Runtime.CompilerServices;

namespace RumTest.Estimation;

/// <summary>
/// Estimates one period on several resamples at once, one per SIMD lane. Lanes never mix, so the result for a resample
/// does not depend on the width.
/// </summary>
internal abstract class LaneEstimator
{
    /// <summary>Past this many households in a period, lanes would cost each thread too much memory.</summary>
    private const int MostHouseholdsInLanes = 250_000;

    public abstract int Lanes { get; }

    /// <summary>Fill before each estimate: how often each household is drawn, at household * Lanes + lane.</summary>
    public abstract Span<double> Multiplicities { get; }

    /// <summary>The result, at group * Lanes + lane.</summary>
    public abstract ReadOnlySpan<double> GroupSums { get; }

    public static LaneEstimator For(IReadOnlyCollection<Observations> periods, SimdWidth width)
    {
        if (periods.Max(period => period.Count) > MostHouseholdsInLanes)
        {
            return new LaneEstimator<DoubleScalar>(periods);
        }

        return width switch
        {
            SimdWidth.Wide => new LaneEstimator<DoubleWide>(periods),
            SimdWidth.Native => new LaneEstimator<DoubleNative>(periods),
            _ => new LaneEstimator<DoubleScalar>(periods),
        };
    }

    /// <summary>Returns the set of lanes whose resample is empty or whose regression is singular.</summary>
    public abstract ulong Estimate(Observations period);
}

internal sealed unsafe class LaneEstimator<TV> : LaneEstimator
    where TV : unmanaged, ILanes<TV, double>
{
    private readonly AlignedArray<TV> _multiplicities;
    private readonly AlignedArray<TV> _control;
    private readonly AlignedArray<TV> _scratch;
    private readonly AlignedArray<TV> _sums;
    private readonly AlignedArray<TV> _algebra;

    public LaneEstimator(IReadOnlyCollection<Observations> periods)
    {
        int households = periods.Max(period => period.Count);
        bool regression = periods.Any(period => period.LogExpenditure is not null);
        _multiplicities = new AlignedArray<TV>(households);
        _control = new AlignedArray<TV>(regression ? households : 0);
        _scratch = new AlignedArray<TV>(SeriesRegression<TV>.Block);
        _sums = new AlignedArray<TV>(periods.Max(period => period.GroupCount));
        int degree = periods.Max(period => period.Degree);
        _algebra = new AlignedArray<TV>(SeriesRegression<TV>.WorkSize(degree));
    }

    public override int Lanes => TV.Count;

    public override Span<double> Multiplicities => new(_multiplicities.Pointer, _multiplicities.Length * TV.Count);

    public override ReadOnlySpan<double> GroupSums => new(_sums.Pointer, _sums.Length * TV.Count);

    /// <summary>
    /// Every estimator is a weighted share of households. So the multiplicities are turned into weights in place, and
    /// summed by group: one regression serves all patches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong Estimate(Observations period)
    {
        TV* weight = _multiplicities.Pointer;
        TV* sums = _sums.Pointer;
        if (period.Weight is { } fixedWeight)
        {
            for (int i = 0; i < fixedWeight.Length; i++)
            {
                weight[i] *= TV.All(fixedWeight[i]);
            }
        }

        ulong failed = 0;
        if (period.Instrument is not null)
        {
            failed |= ControlVariable<TV>.Compute(period, weight, _control.Pointer);
        }

        if (period.LogExpenditure is not null)
        {
            failed |= SeriesRegression<TV>.ApplyWeights(
                period,
                weight,
                _control.Pointer,
                _scratch.Pointer,
                _algebra.Pointer
            );
        }

        _sums.Span[..period.GroupCount].Clear();
        int[] group = period.Group;
        TV total = default;
        for (int i = 0; i < group.Length; i++)
        {
            sums[group[i]] += weight[i];
            total += weight[i];
        }

        // Regression weights sum to one already, up to rounding.
        for (int g = 0; g < period.GroupCount; g++)
        {
            sums[g] /= total;
        }

        return failed | LaneTests.NotAbove(total, default);
    }
}

internal static unsafe class LaneTests
{
    /// <summary>The lanes where a is not above b, or is not a number.</summary>
    public static ulong NotAbove<TV>(TV a, TV b)
        where TV : unmanaged, ILanes<TV, double>
    {
        ulong lanes = 0;
        for (int lane = 0; lane < TV.Count; lane++)
        {
            bool above = ((double*)&a)[lane] > ((double*)&b)[lane];
            lanes |= above ? 0 : BitSet.Of(lane);
        }

        return lanes;
    }
}
