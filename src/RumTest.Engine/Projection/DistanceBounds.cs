using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>A projection may stop under one squared distance, or once it is proven to be at least another.</summary>
internal readonly record struct StopRule(double Below, double AtLeast)
{
    public static StopRule Never { get; } = new(0, double.PositiveInfinity);
}

internal static class DistanceBounds
{
    /// <summary>A direction with a smaller squared length is rounding error, and proves nothing.</summary>
    private const double LeastSquaredLength = 1e-24;

    /// <summary>
    /// A lower bound on the squared distance from the target to the cone. When no type scores more than the ceiling,
    /// lowering every score by its weight times ceiling / situations gives a direction in which the cone does not extend.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Lower(ReadOnlySpan<double> target, ReadOnlySpan<double> scores, double ceiling, Metric metric)
    {
        double shift = ceiling / metric.Layout.SituationCount;
        double along = 0;
        double squares = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            double direction = scores[i] - (shift * metric[i]);
            along += direction * target[i];
            squares += direction * direction / metric[i];
        }

        return along > 0 && squares > LeastSquaredLength ? along * along / squares : 0;
    }
}
