using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>Where a projection may stop early: under one squared distance, or once it is proven to be at least another.</summary>
internal readonly record struct StopRule(double Below, double AtLeast)
{
    public static StopRule Never { get; } = new(0, double.PositiveInfinity);
}

internal static class DistanceBounds
{
    /// <summary>
    /// A lower bound on the squared distance from the target to the cone. When no type scores more than the ceiling,
    /// lowering every score by ceiling / situations gives a direction in which the cone does not extend.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Lower(ReadOnlySpan<double> target, ReadOnlySpan<double> scores, double ceiling, int situations)
    {
        double shift = ceiling / situations,
            along = 0,
            squares = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            double direction = scores[i] - shift;
            along += direction * target[i];
            squares += direction * direction;
        }

        return along > 0 && squares > 1e-24 ? along * along / squares : 0;
    }
}
