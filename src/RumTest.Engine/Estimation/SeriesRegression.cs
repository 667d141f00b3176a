using System.Runtime.CompilerServices;

namespace RumTest.Estimation;

/// <summary>
/// The household weights S (S'S)^-1 d of a regression on the terms w^a e^b with a + b at most the degree, where d is
/// the basis at w = 0 averaged over e in [-1, 1]. Without a control variable e, only the terms with b = 0 are used.
/// </summary>
internal static unsafe class SeriesRegression<TV>
    where TV : unmanaged, ILanes<TV, double>
{
    /// <summary>So many households stay in the first-level cache while all their moments are summed.</summary>
    public const int Block = 128;

    private const int PowersAtOnce = 8;

    /// <summary>A pivot this small beside its diagonal entry would leave fewer than six correct digits.</summary>
    private const double SmallestPivot = 1e-10;

    /// <summary>Room for the moments, then the coefficients and the Gram matrix.</summary>
    public static int WorkSize(int degree)
    {
        int terms = (degree + 1) * (degree + 2) / 2;
        return MomentCount(degree) + (terms * (terms + 1));
    }

    /// <summary>Multiplies each household's weight by its regression weight. Returns the singular lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong ApplyWeights(Observations period, TV* weight, TV* control, TV* scratch, TV* work)
    {
        double[] w = period.LogExpenditure!;
        int degree = period.Degree;
        int controlDegree = period.Instrument is null ? 0 : degree;
        int stride = MomentStride(degree);
        TV* moments = work;
        new Span<TV>(moments, MomentCount(degree)).Clear();
        for (int start = 0; start < w.Length; start += Block)
        {
            ReadOnlySpan<double> block = w.AsSpan(start, Math.Min(Block, w.Length - start));
            if (controlDegree > 0)
            {
                ControlVariable<TV>.Trim(control + start, block.Length, w.Length);
            }

            AddMoments(block, weight + start, control + start, degree, controlDegree, scratch, moments);
        }

        // A term's place among the moments is b * stride + a, so the place of a product is the sum of the places.
        Span<int> places = stackalloc int[(degree + 1) * (degree + 1)];
        TV* coefficients = work + MomentCount(degree);
        int terms = 0;
        for (int b = controlDegree; b >= 0; b--)
        {
            for (int a = degree - b; a >= 0; a--)
            {
                // This is d: w^a is zero at w = 0 unless a is, and odd powers of e average to zero.
                bool inAverage = a == 0 && b % 2 == 0;
                coefficients[terms] = TV.All(inAverage ? 1.0 / (b + 1) : 0);
                places[terms] = (b * stride) + a;
                terms++;
            }
        }

        ulong singular = Solve(moments, places[..terms], coefficients, coefficients + terms);
        if (controlDegree == 3)
        {
            MultiplyByCubic(w, control, coefficients, weight);
        }
        else
        {
            MultiplyByPolynomial(w, control, coefficients, degree, controlDegree, weight);
        }

        return singular;
    }

    /// <summary>The powers of w up to twice the degree, padded because they are summed several at a time.</summary>
    private static int MomentStride(int degree) => Simd.RoundUp((2 * degree) + 1, PowersAtOnce);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MomentCount(int degree) => ((2 * degree) + 1) * MomentStride(degree);

    /// <summary>
    /// Adds a block's weighted sums of w^a e^b. Every entry of S'S is one of these, and there are far fewer of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMoments(
        ReadOnlySpan<double> w,
        TV* term,
        TV* control,
        int degree,
        int controlDegree,
        TV* scratch,
        TV* moments
    )
    {
        for (int b = 0; b <= 2 * controlDegree; b++)
        {
            // The last pass over the block also leaves the terms of the next power of e.
            TV* row = moments + (b * MomentStride(degree));
            int highest = (2 * degree) - b;
            for (int a = highest / PowersAtOnce * PowersAtOnce; a > 0; a -= PowersAtOnce)
            {
                AddHigherPowers(w, term, a, row + a);
            }

            if (highest < PowersAtOnce / 2)
            {
                AddLowPowers(w, term, control, scratch, row, withUpperHalf: false);
            }
            else
            {
                AddLowPowers(w, term, control, scratch, row, withUpperHalf: true);
            }

            term = scratch;
        }
    }

    /// <summary>
    /// Adds the sums of term * w^a for a from 0 to 3, or to 7, and writes term * e. The sums stay in registers, and do not
    /// wait for each other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLowPowers(ReadOnlySpan<double> w, TV* term, TV* control, TV* next, TV* sums, bool withUpperHalf)
    {
        (TV s0, TV s1, TV s2, TV s3) = (sums[0], sums[1], sums[2], sums[3]);
        (TV s4, TV s5, TV s6, TV s7) = (sums[4], sums[5], sums[6], sums[7]);
        for (int i = 0; i < w.Length; i++)
        {
            TV x = TV.All(w[i]);
            TV square = x * x;
            TV t = term[i];
            next[i] = t * control[i];
            s0 += t;
            s1 = TV.MulAdd(t, x, s1);
            TV second = t * square;
            s2 += second;
            s3 = TV.MulAdd(second, x, s3);
            if (withUpperHalf)
            {
                TV fourth = t * (square * square);
                s4 += fourth;
                s5 = TV.MulAdd(fourth, x, s5);
                TV sixth = fourth * square;
                s6 += sixth;
                s7 = TV.MulAdd(sixth, x, s7);
            }
        }

        (sums[0], sums[1], sums[2], sums[3]) = (s0, s1, s2, s3);
        (sums[4], sums[5], sums[6], sums[7]) = (s4, s5, s6, s7);
    }

    /// <summary>Only degrees above the usual one need these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddHigherPowers(ReadOnlySpan<double> w, TV* term, int first, TV* sums)
    {
        TV* raised = stackalloc TV[Block];
        for (int i = 0; i < w.Length; i++)
        {
            TV square = TV.All(w[i]) * TV.All(w[i]);
            raised[i] = term[i];
            for (int a = 0; a < first; a += 4)
            {
                raised[i] *= square * square;
            }
        }

        AddLowPowers(w, raised, raised, raised, sums, withUpperHalf: true);
    }

    /// <summary>Solves the normal equations in place, by symmetric elimination.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Solve(TV* moments, ReadOnlySpan<int> places, TV* x, TV* gram)
    {
        int n = places.Length;
        for (int i = 0; i < n; i++)
        {
            for (int j = i; j < n; j++)
            {
                gram[(i * n) + j] = moments[places[i] + places[j]];
            }
        }

        ulong singular = 0;
        for (int k = 0; k < n; k++)
        {
            TV* pivotRow = gram + (k * n);
            singular |= LaneTests.NotAbove(pivotRow[k], moments[2 * places[k]] * TV.All(SmallestPivot));
            for (int i = k + 1; i < n; i++)
            {
                TV factor = pivotRow[i] / pivotRow[k];
                x[i] -= factor * x[k];
                for (int j = i; j < n; j++)
                {
                    gram[(i * n) + j] -= factor * pivotRow[j];
                }
            }
        }

        for (int i = n - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < n; j++)
            {
                x[i] -= gram[(i * n) + j] * x[j];
            }

            x[i] /= gram[(i * n) + i];
        }

        return singular;
    }

    /// <summary><see cref="MultiplyByPolynomial"/> written out for the usual case, which is three times as fast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyByCubic(double[] w, TV* control, TV* c, TV* weight)
    {
        for (int i = 0; i < w.Length; i++)
        {
            (TV x, TV e) = (TV.All(w[i]), control[i]);
            TV linear = TV.MulAdd(c[1], x, c[2]);
            TV quadratic = TV.MulAdd(TV.MulAdd(c[3], x, c[4]), x, c[5]);
            TV cubic = TV.MulAdd(TV.MulAdd(TV.MulAdd(c[6], x, c[7]), x, c[8]), x, c[9]);
            weight[i] *= TV.MulAdd(TV.MulAdd(TV.MulAdd(c[0], e, linear), e, quadratic), e, cubic);
        }
    }

    /// <summary>Horner's rule in both variables; the coefficients come highest power first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyByPolynomial(
        double[] w,
        TV* control,
        TV* coefficients,
        int degree,
        int controlDegree,
        TV* weight
    )
    {
        for (int i = 0; i < w.Length; i++)
        {
            TV x = TV.All(w[i]);
            TV e = control[i];
            TV value = default;
            TV* next = coefficients;
            for (int b = controlDegree; b >= 0; b--)
            {
                TV inner = *next;
                next++;
                for (int a = degree - b; a > 0; a--, next++)
                {
                    inner = TV.MulAdd(inner, x, *next);
                }

                value = TV.MulAdd(value, e, inner);
            }

            weight[i] *= value;
        }
    }
}
