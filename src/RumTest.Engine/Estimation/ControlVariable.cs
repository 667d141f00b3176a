using System.Runtime.CompilerServices;
using RumTest.Numerics;

namespace RumTest.Estimation;

/// <summary>
/// Each household's rank in the distribution of expenditure given its instrument: the fitted value of the regression
/// of 1{w &lt;= its w} on powers of the instrument (Kitamura and Stoye 2018, after Imbens and Newey 2009).
/// </summary>
/// <remarks>
/// The powers are replaced by the polynomials that are orthogonal on the resample (Stieltjes' recurrence), which keeps
/// the digits that outlying incomes would cost the normal equations. Each polynomial then adds a prefix sum.
/// </remarks>
internal static unsafe class ControlVariable<TV>
    where TV : unmanaged, ILanes<TV, double>
{
    /// <summary>A polynomial that is this small beside the terms that make it is rounding error.</summary>
    private const double Vanishing = 1e-20;

    /// <summary>Writes the trimmed rank, mapped from [0, 1] to [-1, 1]. Returns the singular lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Compute(Observations period, TV* weight, TV* control, TV* scratch)
    {
        int n = period.Count;
        TV* current = scratch, previous = scratch + n;
        new Span<TV>(current, n).Fill(TV.All(1));
        new Span<TV>(previous, n).Clear();
        new Span<TV>(control, n).Clear();

        ulong singular = 0;
        TV previousNorm = TV.All(1), floor = default;
        for (int k = 0; k <= period.Degree; k++)
        {
            (TV norm, TV moment) = Norms(period.Instrument!, weight, current);
            singular |= LaneTests.NotAbove(norm, floor);
            TV centre = moment / norm, ratio = norm / previousNorm;
            AddFit(period.LogExpenditure!, weight, current, TV.All(1) / norm, control);
            if (k < period.Degree)
            {
                Advance(period.Instrument!, current, previous, centre, ratio);
                TV* next = previous;
                previous = current;
                current = next;
            }

            floor = TV.All(Vanishing) * norm * TV.MulAdd(centre, centre, k == 0 ? default : ratio);
            previousNorm = norm;
        }

        Trim(control, n);
        return singular;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (TV Norm, TV Moment) Norms(double[] z, TV* weight, TV* polynomial)
    {
        TV norm = default, moment = default;
        for (int i = 0; i < z.Length; i++)
        {
            TV square = weight[i] * polynomial[i] * polynomial[i];
            norm += square;
            moment = TV.MulAdd(square, TV.All(z[i]), moment);
        }

        return (norm, moment);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddFit(double[] w, TV* weight, TV* polynomial, TV inverseNorm, TV* control)
    {
        TV prefix = default;
        for (int i = 0, waiting = 0; i < w.Length; i++)
        {
            prefix = TV.MulAdd(weight[i], polynomial[i], prefix);

            // Households with equal expenditure share the prefix that holds them all.
            if (i + 1 == w.Length || w[i + 1] != w[i])
            {
                for (TV coefficient = prefix * inverseNorm; waiting <= i; waiting++)
                {
                    control[waiting] = TV.MulAdd(coefficient, polynomial[waiting], control[waiting]);
                }
            }
        }
    }

    /// <summary>Overwrites the previous polynomial with the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Advance(double[] z, TV* current, TV* previous, TV centre, TV ratio)
    {
        for (int i = 0; i < z.Length; i++)
        {
            previous[i] = ((TV.All(z[i]) - centre) * current[i]) - (ratio * previous[i]);
        }
    }

    /// <summary>Clamps to [-v, 1 + v], and bends the ends into [0, 1] with parabolas, written without branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Trim(TV* control, int n)
    {
        double v = 1 / Math.Cbrt(n);
        TV least = TV.All(-v), most = TV.All(1 + v), low = TV.All(v), high = TV.All(1 - v), bend = TV.All(0.25 / v);
        TV two = TV.All(2), minusOne = TV.All(-1);
        for (int i = 0; i < n; i++)
        {
            TV e = TV.Min(TV.Max(control[i], least), most);
            TV under = TV.Max(low - e, default), over = TV.Max(e - high, default);
            control[i] = TV.MulAdd(TV.MulAdd((under * under) - (over * over), bend, e), two, minusOne);
        }
    }
}
