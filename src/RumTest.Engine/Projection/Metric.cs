using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>
/// What multiplies the squared residuals of each situation in a distance: the diagonal weighting matrix of Kitamura
/// and Stoye (2018). The weights have mean one.
/// </summary>
internal sealed class Metric
{
    private readonly double[] _ofOption;

    private Metric(OptionLayout layout, long[] units)
    {
        Layout = layout;
        IsEqual = units.All(count => count == units[0]);
        Units = IsEqual ? Array.ConvertAll(units, _ => 1L) : units;
        Unit = (double)layout.SituationCount / Units.Sum();
        _ofOption = [.. layout.Options.Select(at => Units[at.Situation] * Unit)];
    }

    public OptionLayout Layout { get; }

    /// <summary>Whether every weight is exactly one.</summary>
    public bool IsEqual { get; }

    /// <summary>
    /// Each situation's weight as a whole number of <see cref="Unit"/>, so that their sums are exact in any order.
    /// </summary>
    public long[] Units { get; }

    public double Unit { get; }

    /// <summary>The weight of an option's situation.</summary>
    public double this[int option] => _ofOption[option];

    public static Metric Equal(OptionLayout layout) => new(layout, [.. layout.Situations.Select(_ => 1L)]);

    /// <param name="weighting">Equal or SampleSize.</param>
    /// <param name="counts">The number of choices of each option.</param>
    public static Metric Of(Weighting weighting, OptionLayout layout, long[] counts) =>
        weighting == Weighting.SampleSize ? new Metric(layout, layout.Totals(counts)) : Equal(layout);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(ReadOnlySpan<double> vector, Span<double> weighted)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            weighted[i] = vector[i] * _ofOption[i];
        }
    }

    /// <summary>
    /// Lowers the scores of a type's picks until they sum to about zero, as a step of the fit towards that type would.
    /// </summary>
    public void TakeOut(ReadOnlySpan<int> type, Span<double> scores)
    {
        double each = Vectors.SumAt(scores, type) / type.Length;
        foreach (int option in type)
        {
            scores[option] -= each * _ofOption[option];
        }
    }

    /// <summary>The sum of a[i] b[i] times the weight, in index order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i] * _ofOption[i];
        }

        return sum;
    }
}
