using System.Runtime.CompilerServices;

namespace RumTest.Questions;

/// <summary>A mixture of types of the tightened mass: what it picks, and its mean value.</summary>
internal sealed record ValuedPoint(double[] Shares, double Value);

/// <summary>
/// What solving one replication at earlier values proved. Near them, that mostly settles it at the next: its plane
/// still supports the slice, and a mixture of two points on either side of the value lies in the new slice.
/// </summary>
internal sealed class EarlierProofs
{
    /// <summary>The most vectors that one holds.</summary>
    public const int Vectors = 3;

    /// <summary>A fit with a larger penalty is not of the value that it is filed under.</summary>
    private const double MostPenalty = 1e-8;

    private SupportingPlane? _plane;
    private ValuedPoint? _latest;
    private ValuedPoint? _earlier;

    public void Learn(SliceProjector projector)
    {
        if (projector.Plane is SupportingPlane plane)
        {
            _plane = plane with { Scores = [.. plane.Scores] };
        }

        if (projector.Master.Penalty < MostPenalty)
        {
            _earlier = _latest;
            _latest = new ValuedPoint(projector.Fit.ToArray(), projector.Master.Slice.Value);
        }
    }

    public bool ProvesAtLeast(ReadOnlySpan<double> target, Slice slice, double threshold) =>
        _plane?.LowerBound(target, slice) >= threshold;

    /// <param name="common">Points that are not this replication's own, to mix its own with.</param>
    public bool ProvesBelow(
        ReadOnlySpan<double> target,
        Slice slice,
        double threshold,
        List<ValuedPoint> common,
        Metric metric
    )
    {
        if (Mixed(_latest, _earlier, target, slice, metric) < threshold)
        {
            return true;
        }

        foreach (ValuedPoint other in common)
        {
            double fromLatest = Mixed(_latest, other, target, slice, metric);
            if (fromLatest < threshold || Mixed(_earlier, other, target, slice, metric) < threshold)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The squared distance to the mixture of two points that is in the slice. Infinite when there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Mixed(
        ValuedPoint? own,
        ValuedPoint? other,
        ReadOnlySpan<double> target,
        Slice slice,
        Metric metric
    )
    {
        if (own is null || other is null || (own.Value < slice.Value) == (other.Value < slice.Value))
        {
            return double.PositiveInfinity;
        }

        double part = (slice.Value - own.Value) / (other.Value - own.Value);
        double[] from = own.Shares;
        double[] to = other.Shares;
        double squares = 0;
        for (int i = 0; i < from.Length; i++)
        {
            double residual = target[i] - from[i] - (part * (to[i] - from[i]));
            squares += residual * residual * metric[i];
        }

        return squares;
    }
}
