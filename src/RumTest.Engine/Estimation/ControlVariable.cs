using System.Runtime.CompilerServices;

namespace RumTest.Estimation;

/// <summary>
/// Each household's rank in the distribution of expenditure given its instrument: the fitted value of the regression
/// of 1{w &lt;= its w} on powers of the instrument (Kitamura and Stoye 2018, after Imbens and Newey 2009).
/// </summary>
/// <remarks>
/// The powers are replaced by the polynomials that are orthogonal on the resample (Stieltjes' recurrence), which keeps
/// the digits that outlying incomes would cost the normal equations. Each polynomial then adds a prefix sum.
/// They are evaluated anew in each pass, because on a large sample that is quicker than fetching them from memory.
/// </remarks>
internal static unsafe class ControlVariable<TV>
    where TV : unmanaged, ILanes<TV, double>
{
    /// <summary>A polynomial that is this small beside the terms that make it is rounding error.</summary>
    private const double Vanishing = 1e-20;

    private const int UsualDegree = TestOptions.DefaultDegree;

    /// <summary>Writes the rank, which is still to be trimmed. Returns the singular lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Compute(Observations period, TV* weight, TV* control)
    {
        Term* terms = stackalloc Term[period.Degree + 1];
        ulong singular = 0;
        TV previousNorm = TV.All(1);
        TV floor = default;
        for (int k = 0; k <= period.Degree; k++)
        {
            (TV norm, TV moment) = Norms(period.Instrument!, weight, terms, k);
            singular |= LaneTests.NotAbove(norm, floor);
            // The next polynomial is (x - centre) times this one, less ratio times the one before.
            TV centre = moment / norm;
            TV ratio = norm / previousNorm;
            terms[k] = new Term
            {
                Centre = centre,
                Ratio = ratio,
                InverseNorm = TV.All(1) / norm,
            };
            TV termSize = TV.MulAdd(centre, centre, k == 0 ? default : ratio);
            floor = TV.All(Vanishing) * norm * termSize;
            previousNorm = norm;
        }

        Fit(period.LogExpenditure!, period.Instrument!, weight, terms, period.Degree, control);
        return singular;
    }

    /// <summary>The norm and first moment of the polynomial of this degree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (TV Norm, TV Moment) Norms(double[] z, TV* weight, Term* terms, int degree) =>
        degree switch
        {
            // With a constant for the degree, the compiler writes the steps out and keeps the terms in registers.
            0 => NormsOf(z, weight, terms, 0),
            1 => NormsOf(z, weight, terms, 1),
            2 => NormsOf(z, weight, terms, 2),
            3 => NormsOf(z, weight, terms, 3),
            _ => NormsOf(z, weight, terms, degree),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (TV Norm, TV Moment) NormsOf(double[] z, TV* weight, Term* terms, int degree)
    {
        TV norm = default;
        TV moment = default;
        for (int i = 0; i < z.Length; i++)
        {
            TV x = TV.All(z[i]);
            TV value = degree == 0 ? TV.All(1) : x - terms[0].Centre;
            TV before = TV.All(1);
            for (int k = 1; k < degree; k++)
            {
                terms[k].Step(x, ref value, ref before);
            }

            TV square = weight[i] * value * value;
            norm += square;
            moment = TV.MulAdd(square, x, moment);
        }

        return (norm, moment);
    }

    /// <summary>
    /// All households' fitted values in one pass: by rising expenditure, each one's regression differs from the last
    /// only by one more household in the prefix sums.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fit(double[] w, double[] z, TV* weight, Term* terms, int degree, TV* control)
    {
        for (int i = 0, first = 0; i < w.Length; i++)
        {
            TV x = TV.All(z[i]);
            TV fit =
                degree == UsualDegree
                    ? AddAndFit(x, weight[i], terms, UsualDegree)
                    : AddAndFit(x, weight[i], terms, degree);

            // Households with equal expenditure share the prefix that holds them all.
            if (i + 1 == w.Length || w[i + 1] != w[i])
            {
                for (; first < i; first++)
                {
                    control[first] = AddAndFit(TV.All(z[first]), default, terms, degree);
                }

                control[i] = fit;
                first = i + 1;
            }
        }
    }

    /// <summary>Adds a household to the prefix sums, and returns the fit that they then give it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV AddAndFit(TV x, TV weight, Term* terms, int degree)
    {
        terms->Prefix += weight;
        TV fit = terms->Prefix * terms->InverseNorm;
        TV value = x - terms->Centre;
        TV before = TV.All(1);
        for (int k = 1; k <= degree; k++)
        {
            Term* term = terms + k;
            TV prefix = TV.MulAdd(weight, value, term->Prefix);
            term->Prefix = prefix;
            fit = TV.MulAdd(prefix * term->InverseNorm, value, fit);
            term->Step(x, ref value, ref before);
        }

        return fit;
    }

    /// <summary>
    /// Clamps to [-v, 1 + v], bends the ends into [0, 1] with parabolas, and maps that to [-1, 1]. Each parabola is
    /// zero away from its end, so no lane needs a branch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Trim(TV* control, int count, int households)
    {
        double v = 1 / Math.Cbrt(households);
        TV least = TV.All(-v);
        TV most = TV.All(1 + v);
        TV low = TV.All(v);
        TV high = TV.All(1 - v);
        TV bend = TV.All(0.25 / v);
        TV two = TV.All(2);
        TV minusOne = TV.All(-1);
        for (int i = 0; i < count; i++)
        {
            TV e = TV.Min(TV.Max(control[i], least), most);
            TV under = TV.Max(low - e, default);
            TV over = TV.Max(e - high, default);
            TV trimmed = TV.MulAdd((under * under) - (over * over), bend, e);
            control[i] = TV.MulAdd(trimmed, two, minusOne);
        }
    }

    /// <summary>One orthogonal polynomial: its recurrence, and its weighted sum over the households so far.</summary>
    private struct Term
    {
        public TV Centre;
        public TV Ratio;
        public TV InverseNorm;
        public TV Prefix;

        /// <summary>From this term's polynomial and the one before it to the next.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Step(TV x, ref TV value, ref TV before)
        {
            TV next = ((x - Centre) * value) - (Ratio * before);
            before = value;
            value = next;
        }
    }
}
