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

    /// <summary>Solves R'y = b in place for <paramref name="count"/> vectors, one stride apart, in one pass over R.</summary>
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
        TV k = TV.All(keep),
            t = TV.All(take),
            g = TV.All(give);
        for (nint j = from; j < to; j += TV.Count)
        {
            TV before = TV.Load(row + j),
                u = TV.Load(other + j);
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
        TV k = TV.All(keep),
            t0 = TV.All(take[0]),
            t1 = TV.All(take[1]),
            t2 = TV.All(take[2]),
            t3 = TV.All(take[3]);
        TV g0 = TV.All(give[0]),
            g1 = TV.All(give[1]),
            g2 = TV.All(give[2]),
            g3 = TV.All(give[3]);
        double* o0 = others[0],
            o1 = others[1],
            o2 = others[2],
            o3 = others[3];
        for (nint j = from; j < to; j += TV.Count)
        {
            TV before = TV.Load(row + j),
                u0 = TV.Load(o0 + j),
                u1 = TV.Load(o1 + j),
                u2 = TV.Load(o2 + j),
                u3 = TV.Load(o3 + j);
            TV after = TV.MulAdd(t3, u3, TV.MulAdd(t2, u2, TV.MulAdd(t1, u1, TV.MulAdd(t0, u0, k * before))));
            after.Store(row + j);
            TV both = before + after;
            TV.MulAdd(g0, both, u0).Store(o0 + j);
            TV.MulAdd(g1, both, u1).Store(o1 + j);
            TV.MulAdd(g2, both, u2).Store(o2 + j);
            TV.MulAdd(g3, both, u3).Store(o3 + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumBlock(double* p) => p[0] + p[1] + (p[2] + p[3]) + (p[4] + p[5] + (p[6] + p[7]));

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

    /// <summary>y -= panel' c, for a panel of eight rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractPanel(double* panel, nint stride, double* c, double* y, nint from, nint to)
    {
        TV c0 = TV.All(-c[0]),
            c1 = TV.All(-c[1]),
            c2 = TV.All(-c[2]),
            c3 = TV.All(-c[3]);
        TV c4 = TV.All(-c[4]),
            c5 = TV.All(-c[5]),
            c6 = TV.All(-c[6]),
            c7 = TV.All(-c[7]);
        double* r1 = panel + stride,
            r2 = r1 + stride,
            r3 = r2 + stride,
            r4 = r3 + stride;
        double* r5 = r4 + stride,
            r6 = r5 + stride,
            r7 = r6 + stride;
        for (nint j = from; j < to; j += TV.Count)
        {
            TV sum = TV.MulAdd(c1, TV.Load(r1 + j), TV.MulAdd(c0, TV.Load(panel + j), TV.Load(y + j)));
            sum = TV.MulAdd(c3, TV.Load(r3 + j), TV.MulAdd(c2, TV.Load(r2 + j), sum));
            sum = TV.MulAdd(c5, TV.Load(r5 + j), TV.MulAdd(c4, TV.Load(r4 + j), sum));
            TV.MulAdd(c7, TV.Load(r7 + j), TV.MulAdd(c6, TV.Load(r6 + j), sum)).Store(y + j);
        }
    }

    /// <summary>Partial sums of panel x, for a panel of eight rows: one block of sums per row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyPanel(double* panel, nint stride, double* x, nint from, nint to, double* partial)
    {
        TV s0 = default,
            s1 = default,
            s2 = default,
            s3 = default,
            s4 = default,
            s5 = default,
            s6 = default,
            s7 = default;
        double* r1 = panel + stride,
            r2 = r1 + stride,
            r3 = r2 + stride,
            r4 = r3 + stride;
        double* r5 = r4 + stride,
            r6 = r5 + stride,
            r7 = r6 + stride;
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
