using System.Runtime.CompilerServices;

namespace RumTest.Numerics;

/// <summary>
/// An upper triangular matrix R. Rows hold only what lies right of the diagonal and are zero elsewhere, up to a whole
/// number of blocks, so kernels need no tail loops. A zero on <see cref="InverseDiagonal"/> switches an index off.
/// </summary>
internal readonly unsafe struct Triangle(double* rows, double* inverseDiagonal, int stride, int size)
{
    public const int Block = 8;

    public readonly double* Rows = rows;
    public readonly double* InverseDiagonal = inverseDiagonal;
    public readonly nint Stride = stride;
    public readonly int PaddedSize = Simd.RoundUp(size, Block);
}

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

    /// <summary>Solves Rx = y for the entries from <paramref name="first"/> on.</summary>
    public abstract void Backward(in Triangle r, double* y, double* x, int first);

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

    /// <summary>
    /// A panel of rows at a time: solves its corner, then takes that out of the rest of the vector. Every vector uses
    /// the panel while it is in the cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(in Triangle r, double* vectors, int count)
    {
        nint stride = r.Stride;
        for (int top = 0; top < r.PaddedSize; top += Block)
        {
            double* panel = r.Rows + (top * stride);
            for (int k = 0; k < count; k++)
            {
                double* y = vectors + (k * stride);
                ForwardInBlock(panel + top, stride, r.InverseDiagonal + top, y + top);
                SubtractPanel(panel, stride, y + top, y, top + Block, r.PaddedSize);
            }
        }
    }

    /// <summary>
    /// A panel of rows at a time, from the bottom: multiplies it by the part of x that is known, in SIMD, then solves
    /// its corner one entry after the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(in Triangle r, double* y, double* x, int first)
    {
        double* partial = stackalloc double[Block * Block];
        nint stride = r.Stride;
        for (int top = r.PaddedSize - Block; top >= 0 && top + Block > first; top -= Block)
        {
            double* panel = r.Rows + (top * stride);
            for (int lane = 0; lane < Block; lane += TV.Count)
            {
                MultiplyPanel(panel, stride, x, top + Block + lane, r.PaddedSize, partial + lane);
            }

            for (int i = Block - 1; i >= 0; i--)
            {
                double* row = panel + (i * stride) + top;
                double rest = y[top + i] - SumBlock(partial + (i * Block));
                for (int j = Block - 1; j > i; j--)
                {
                    rest -= row[j] * x[top + j];
                }

                x[top + i] = rest * r.InverseDiagonal[top + i];
            }
        }
    }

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
