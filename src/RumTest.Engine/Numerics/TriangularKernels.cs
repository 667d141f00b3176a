using System.Runtime.CompilerServices;

namespace RumTest.Numerics;

/// <summary>The inner loops of the master problem.</summary>
internal abstract unsafe class TriangularKernels
{
    public static TriangularKernels For(SimdWidth width) =>
        width switch
        {
            SimdWidth.Wide => new TriangularKernels<DoubleWide>(),
            SimdWidth.Native => new TriangularKernels<DoubleNative>(),
            _ => new TriangularKernels<DoubleScalar>(),
        };

    /// <summary>Solves R'y = b in place for several vectors, one stride apart, in one pass over R.</summary>
    public abstract void Forward(in Triangle r, double* vectors, int count);

    /// <summary>
    /// Solves the rows of Rx = y from <paramref name="top"/> up to <paramref name="end"/> in place, as if R had no columns
    /// from the end on. Both start a block.
    /// </summary>
    public abstract void Backward(in Triangle r, double* x, int top, int end);

    /// <summary>
    /// Takes from the entries of one panel what the entries of x from <paramref name="known"/> on explain.
    /// </summary>
    public abstract void SubtractKnown(in Triangle r, double* x, int top, int known);

    /// <summary>The length is a whole number of blocks.</summary>
    public abstract double Dot(double* a, double* b, int length);

    /// <summary>
    /// A Householder step that folds one other row into <paramref name="row"/>:
    /// row' = keep row + take other, and other' = other + give (row + row').
    /// </summary>
    public abstract void Reflect(double* row, double keep, double* other, double take, double give, int from, int to);

    /// <summary>The same step for four other rows at once.</summary>
    public abstract void ReflectFour(
        double* row,
        double keep,
        double** others,
        double* take,
        double* give,
        int from,
        int to
    );
}

internal sealed unsafe class TriangularKernels<TV> : TriangularKernels
    where TV : unmanaged, ILanes<TV, double>
{
    private const int Block = Triangle.Block;

    /// <summary>So many columns of a panel stay in the first-level cache while all vectors use them.</summary>
    private const int ColumnsAtOnce = 256;

    /// <summary>
    /// A panel of rows at a time: solves its corner, then takes that out of the rest of the vector. Every vector uses
    /// the panel while it is in the cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(in Triangle r, double* vectors, int count)
    {
        nint apart = r.VectorStride;
        for (int top = 0; top < r.PaddedSize; top += Block)
        {
            double* panel = r.Row(top);
            nint stride = r.Stride(top);
            for (int k = 0; k < count; k++)
            {
                ForwardInBlock(panel + top, stride, r.InverseDiagonal + top, vectors + (k * apart) + top);
            }

            int width = count > 3 ? ColumnsAtOnce : r.PaddedSize;
            for (int from = top + Block; from < r.PaddedSize; from += width)
            {
                int to = Math.Min(from + width, r.PaddedSize);
                int k = 0;
                for (; k + 3 <= count; k += 3)
                {
                    SubtractPanelThrice(panel, stride, vectors + (k * apart), apart, top, from, to);
                }

                for (; k < count; k++)
                {
                    double* y = vectors + (k * apart);
                    SubtractPanel(panel, stride, y + top, y, from, to);
                }
            }
        }
    }

    /// <summary>
    /// A panel of rows at a time, from the bottom: multiplies it by the part of x that is known, in SIMD, then solves
    /// its corner one entry after the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(in Triangle r, double* x, int top, int end)
    {
        for (int first = end - Block; first >= top; first -= Block)
        {
            SubtractColumns(r, x, first, first + Block, end);
            double* corner = r.Row(first) + first;
            for (int i = Block - 1; i >= 0; i--)
            {
                double* row = corner + (i * r.Stride(first));
                double rest = x[first + i];
                for (int j = Block - 1; j > i; j--)
                {
                    rest -= row[j] * x[first + j];
                }

                x[first + i] = rest * r.InverseDiagonal[first + i];
            }
        }
    }

    public override void SubtractKnown(in Triangle r, double* x, int top, int known) =>
        SubtractColumns(r, x, top, known, r.PaddedSize);

    /// <summary>Keeps one sum per place in a block, whatever the width, so every processor adds alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Dot(double* a, double* b, int length)
    {
        double* partial = stackalloc double[Block];
        for (int lane = 0; lane < Block; lane += TV.Count)
        {
            TV sum = default;
            for (nint j = lane; j < length; j += Block)
            {
                sum = TV.MulAdd(TV.Load(a + j), TV.Load(b + j), sum);
            }

            sum.Store(partial + lane);
        }

        return SumBlock(partial);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Reflect(double* row, double keep, double* other, double take, double give, int from, int to)
    {
        TV k = TV.All(keep);
        TV t = TV.All(take);
        TV g = TV.All(give);
        for (nint j = from; j < to; j += TV.Count)
        {
            TV before = TV.Load(row + j);
            TV u = TV.Load(other + j);
            TV after = TV.MulAdd(t, u, k * before);
            after.Store(row + j);
            TV.MulAdd(g, before + after, u).Store(other + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReflectFour(
        double* row,
        double keep,
        double** others,
        double* take,
        double* give,
        int from,
        int to
    )
    {
        TV k = TV.All(keep);
        TV t0 = TV.All(take[0]);
        TV t1 = TV.All(take[1]);
        TV t2 = TV.All(take[2]);
        TV t3 = TV.All(take[3]);
        TV g0 = TV.All(give[0]);
        TV g1 = TV.All(give[1]);
        TV g2 = TV.All(give[2]);
        TV g3 = TV.All(give[3]);
        double* o0 = others[0];
        double* o1 = others[1];
        double* o2 = others[2];
        double* o3 = others[3];
        for (nint j = from; j < to; j += TV.Count)
        {
            TV before = TV.Load(row + j);
            TV u0 = TV.Load(o0 + j);
            TV u1 = TV.Load(o1 + j);
            TV u2 = TV.Load(o2 + j);
            TV u3 = TV.Load(o3 + j);
            TV after = TV.MulAdd(t0, u0, k * before);
            after = TV.MulAdd(t1, u1, after);
            after = TV.MulAdd(t2, u2, after);
            after = TV.MulAdd(t3, u3, after);
            after.Store(row + j);
            TV both = before + after;
            TV.MulAdd(g0, both, u0).Store(o0 + j);
            TV.MulAdd(g1, both, u1).Store(o1 + j);
            TV.MulAdd(g2, both, u2).Store(o2 + j);
            TV.MulAdd(g3, both, u3).Store(o3 + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static void SubtractColumns(in Triangle r, double* x, int top, int from, int to)
    {
        double* partial = stackalloc double[Block * Block];
        for (int lane = 0; lane < Block; lane += TV.Count)
        {
            MultiplyPanel(r.Row(top), r.Stride(top), x, from + lane, to, partial + lane);
        }

        for (int i = 0; i < Block; i++)
        {
            x[top + i] -= SumBlock(partial + (i * Block));
        }
    }

    /// <summary>Adds in pairs, so that the additions do not wait for each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumBlock(double* p)
    {
        double low = p[0] + p[1] + (p[2] + p[3]);
        double high = p[4] + p[5] + (p[6] + p[7]);
        return low + high;
    }

    /// <summary>Forward substitution in one block on the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ForwardInBlock(double* corner, nint stride, double* inverseDiagonal, double* y)
    {
        for (int j = 0; j < Block; j++)
        {
            double rest = y[j];
            for (int i = 0; i < j; i++)
            {
                rest -= corner[(i * stride) + j] * y[i];
            }

            y[j] = rest * inverseDiagonal[j];
        }
    }

    /// <summary>y -= panel' c, for a panel of eight rows, written out so that c stays in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractPanel(double* panel, nint stride, double* c, double* y, nint from, nint to)
    {
        TV c0 = TV.All(-c[0]);
        TV c1 = TV.All(-c[1]);
        TV c2 = TV.All(-c[2]);
        TV c3 = TV.All(-c[3]);
        TV c4 = TV.All(-c[4]);
        TV c5 = TV.All(-c[5]);
        TV c6 = TV.All(-c[6]);
        TV c7 = TV.All(-c[7]);
        double* r1 = panel + stride;
        double* r2 = r1 + stride;
        double* r3 = r2 + stride;
        double* r4 = r3 + stride;
        double* r5 = r4 + stride;
        double* r6 = r5 + stride;
        double* r7 = r6 + stride;
        for (nint j = from; j < to; j += TV.Count)
        {
            TV sum = TV.Load(y + j);
            sum = TV.MulAdd(c0, TV.Load(panel + j), sum);
            sum = TV.MulAdd(c1, TV.Load(r1 + j), sum);
            sum = TV.MulAdd(c2, TV.Load(r2 + j), sum);
            sum = TV.MulAdd(c3, TV.Load(r3 + j), sum);
            sum = TV.MulAdd(c4, TV.Load(r4 + j), sum);
            sum = TV.MulAdd(c5, TV.Load(r5 + j), sum);
            sum = TV.MulAdd(c6, TV.Load(r6 + j), sum);
            sum = TV.MulAdd(c7, TV.Load(r7 + j), sum);
            sum.Store(y + j);
        }
    }

    /// <summary>
    /// The same for three vectors, one stride apart, which share each load of the panel. Their 24 coefficients and the
    /// sums just fill the registers of AVX-512.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractPanelThrice(double* panel, nint stride, double* y, nint apart, nint top, nint from, nint to)
    {
        double* ya = y;
        double* yb = ya + apart;
        double* yc = yb + apart;
        TV a0 = TV.All(-ya[top]);
        TV a1 = TV.All(-ya[top + 1]);
        TV a2 = TV.All(-ya[top + 2]);
        TV a3 = TV.All(-ya[top + 3]);
        TV a4 = TV.All(-ya[top + 4]);
        TV a5 = TV.All(-ya[top + 5]);
        TV a6 = TV.All(-ya[top + 6]);
        TV a7 = TV.All(-ya[top + 7]);
        TV b0 = TV.All(-yb[top]);
        TV b1 = TV.All(-yb[top + 1]);
        TV b2 = TV.All(-yb[top + 2]);
        TV b3 = TV.All(-yb[top + 3]);
        TV b4 = TV.All(-yb[top + 4]);
        TV b5 = TV.All(-yb[top + 5]);
        TV b6 = TV.All(-yb[top + 6]);
        TV b7 = TV.All(-yb[top + 7]);
        TV c0 = TV.All(-yc[top]);
        TV c1 = TV.All(-yc[top + 1]);
        TV c2 = TV.All(-yc[top + 2]);
        TV c3 = TV.All(-yc[top + 3]);
        TV c4 = TV.All(-yc[top + 4]);
        TV c5 = TV.All(-yc[top + 5]);
        TV c6 = TV.All(-yc[top + 6]);
        TV c7 = TV.All(-yc[top + 7]);
        for (nint j = from; j < to; j += TV.Count)
        {
            TV a = TV.Load(ya + j);
            TV b = TV.Load(yb + j);
            TV c = TV.Load(yc + j);
            double* entry = panel + j;
            AddMultiples(TV.Load(entry), a0, b0, c0, ref a, ref b, ref c);
            AddMultiples(TV.Load(entry + stride), a1, b1, c1, ref a, ref b, ref c);
            AddMultiples(TV.Load(entry + (2 * stride)), a2, b2, c2, ref a, ref b, ref c);
            AddMultiples(TV.Load(entry + (3 * stride)), a3, b3, c3, ref a, ref b, ref c);
            AddMultiples(TV.Load(entry + (4 * stride)), a4, b4, c4, ref a, ref b, ref c);
            AddMultiples(TV.Load(entry + (5 * stride)), a5, b5, c5, ref a, ref b, ref c);
            AddMultiples(TV.Load(entry + (6 * stride)), a6, b6, c6, ref a, ref b, ref c);
            AddMultiples(TV.Load(entry + (7 * stride)), a7, b7, c7, ref a, ref b, ref c);
            a.Store(ya + j);
            b.Store(yb + j);
            c.Store(yc + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiples(TV entries, TV forA, TV forB, TV forC, ref TV a, ref TV b, ref TV c)
    {
        a = TV.MulAdd(forA, entries, a);
        b = TV.MulAdd(forB, entries, b);
        c = TV.MulAdd(forC, entries, c);
    }

    /// <summary>
    /// Partial sums of panel x, for a panel of eight rows: one block of sums per row. The rows are written out so that
    /// the sums stay in registers and share each load of x.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyPanel(double* panel, nint stride, double* x, nint from, nint to, double* partial)
    {
        TV s0 = default;
        TV s1 = default;
        TV s2 = default;
        TV s3 = default;
        TV s4 = default;
        TV s5 = default;
        TV s6 = default;
        TV s7 = default;
        double* r1 = panel + stride;
        double* r2 = r1 + stride;
        double* r3 = r2 + stride;
        double* r4 = r3 + stride;
        double* r5 = r4 + stride;
        double* r6 = r5 + stride;
        double* r7 = r6 + stride;
        for (nint j = from; j < to; j += Block)
        {
            TV v = TV.Load(x + j);
            s0 = TV.MulAdd(v, TV.Load(panel + j), s0);
            s1 = TV.MulAdd(v, TV.Load(r1 + j), s1);
            s2 = TV.MulAdd(v, TV.Load(r2 + j), s2);
            s3 = TV.MulAdd(v, TV.Load(r3 + j), s3);
            s4 = TV.MulAdd(v, TV.Load(r4 + j), s4);
            s5 = TV.MulAdd(v, TV.Load(r5 + j), s5);
            s6 = TV.MulAdd(v, TV.Load(r6 + j), s6);
            s7 = TV.MulAdd(v, TV.Load(r7 + j), s7);
        }

        s0.Store(partial);
        s1.Store(partial + Block);
        s2.Store(partial + (2 * Block));
        s3.Store(partial + (3 * Block));
        s4.Store(partial + (4 * Block));
        s5.Store(partial + (5 * Block));
        s6.Store(partial + (6 * Block));
        s7.Store(partial + (7 * Block));
    }
}
