namespace RumTest.Projection;

/// <summary>
/// Proof that on no type the scores plus the multiplier times the value sum to more than the ceiling. It holds for every
/// slice and target, so one found for one projection bounds the next.
/// </summary>
/// <param name="SquaredLength">Of the residual that the scores are the metric times.</param>
internal readonly record struct SupportingPlane(double[] Scores, double SquaredLength, double Multiplier, double Ceiling)
{
    /// <summary>A lower bound on the squared distance: that to the half-space which holds the slice.</summary>
    public double LowerBound(ReadOnlySpan<double> target, Slice slice)
    {
        double bestInSlice = slice.Mass * (Ceiling - (Multiplier * slice.Value));
        double beyond = Vectors.Dot(Scores, target) - bestInSlice;
        return beyond > 0 ? beyond * beyond / SquaredLength : 0;
    }
}
