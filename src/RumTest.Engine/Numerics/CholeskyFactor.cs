using System.Runtime.CompilerServices;

namespace RumTest.Numerics;

/// <summary>
/// The factor R of a Gram matrix A'A = R'R, and y = R'^-1 A'b, kept up to date as columns of A come and go.
/// A column that leaves becomes a hole, so nothing moves until <see cref="Compact"/>.
/// </summary>
internal sealed unsafe class CholeskyFactor(SimdWidth width)
{
    /// <summary>The most columns that one call of <see cref="ReduceIncoming"/> takes.</summary>
    public const int MaxIncoming = 24;

    /// <summary>Up to this size a solve is too short to share out.</summary>
    public const int LargestUnshared = 1600;

    /// <summary>Relative to a column's squared length. A smaller pivot cannot be told from rounding error.</summary>
    private const double SmallestPivot = 1e-10;

    /// <summary>The least pivot of a column that is forced in, on the same scale.</summary>
    private const double ForcedPivot = 1e-14;

    private const int Block = Triangle.Block;

    /// <summary>The number of rows that <see cref="TriangularKernels.ReflectFour"/> takes.</summary>
    private const int FoldedAtOnce = 4;

    /// <summary>
    /// A larger solve goes up by so many rows at a time, whose products with the rows below are shared out.
    /// </summary>
    private const int SharedRows = 128;

    // After the rows of R, the same array holds these vectors.
    private const int InverseDiagonalRow = 0;
    private const int DiagonalRow = 1;
    private const int RightSideRow = 2;
    private const int SolutionRow = 3;
    private const int ZeroRow = 4;
    private const int IncomingRow = 5;

    private readonly TriangularKernels _kernels = TriangularKernels.For(width);
    private AlignedArray<double> _memory = new(0);
    private double* _vectors;

    /// <summary>The threads for large solves. They change no bit of any result.</summary>
    public Team Team { get; set; } = Team.Alone;

    /// <summary>The number of slots, holes included.</summary>
    public int Size { get; private set; }

    public int Capacity { get; private set; }

    public bool IsHole(int slot) => Vector(InverseDiagonalRow)[slot] == 0;

    /// <summary>Makes room for this many slots.</summary>
    public void Reserve(int slots)
    {
        if (slots <= Capacity)
        {
            return;
        }

        AlignedArray<double> old = _memory;
        Triangle oldTriangle = Triangle;

        // An odd number of cache lines per vector keeps those that are solved together out of each other's cache sets.
        Capacity = Simd.RoundUp(slots, 2 * Block) + Block;
        nint rows = Triangle.LengthAbove(Capacity, Capacity);
        _memory = new AlignedArray<double>(rows + ((long)Capacity * (IncomingRow + MaxIncoming)));
        _vectors = _memory.Pointer + rows;
        Copy(oldTriangle);
        GC.KeepAlive(old);
    }

    public void CopyFrom(CholeskyFactor other)
    {
        Truncate(Math.Min(Size, other.Size));
        Reserve(other.Size);
        Size = other.Size;
        Copy(other.Triangle);
        GC.KeepAlive(other);
    }

    /// <summary>Drops the slots from <paramref name="size"/> on.</summary>
    public void Truncate(int size)
    {
        for (int i = 0; i < Size && size < Size; i++)
        {
            int from = i < size ? size : BlockStart(i);
            new Span<double>(Row(i) + from, Size - from).Clear();
        }

        for (int vector = InverseDiagonalRow; vector <= SolutionRow; vector++)
        {
            new Span<double>(Vector(vector) + size, Size - size).Clear();
        }

        Size = size;
    }

    /// <summary>A cleared place for the products of a new column, or of b, with the present columns.</summary>
    public Span<double> Incoming(int index)
    {
        int padded = Math.Min(Capacity, Simd.RoundUp(Size + MaxIncoming, Block));
        var products = new Span<double>(Vector(IncomingRow + index), padded);
        products.Clear();
        return products[..Size];
    }

    public void ReduceIncoming(int count)
    {
        if (Team.Size == 1 || Size <= LargestUnshared)
        {
            _kernels.Forward(Triangle, Vector(IncomingRow), count);
            return;
        }

        ReduceShared(count);
    }

    /// <summary>
    /// Appends a reduced incoming column, unless it lies in the span of the present ones; if forced, its pivot is
    /// raised instead. <paramref name="withNewer"/> holds its products with the columns appended since the reduction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAppend(
        int index,
        ReadOnlySpan<int> newer,
        ReadOnlySpan<double> withNewer,
        double squaredNorm,
        double withRightSide,
        bool force = false
    )
    {
        double* column = Vector(IncomingRow + index);
        int length = Simd.RoundUp(Size, Block);

        // Carries the forward solve on through the columns that the reduction did not see.
        for (int k = 0; k < newer.Length; k++)
        {
            int slot = Size - newer.Length + k;
            double explained = _kernels.Dot(column, Vector(IncomingRow + newer[k]), length);
            column[slot] = (withNewer[k] - explained) * Vector(InverseDiagonalRow)[slot];
        }

        double pivot = squaredNorm - _kernels.Dot(column, column, length);
        bool independent = pivot > SmallestPivot * squaredNorm;
        if (!independent && !force)
        {
            return false;
        }

        WriteColumn(column);

        SetDiagonal(Size, Math.Sqrt(Math.Max(pivot, ForcedPivot * squaredNorm)));
        double* y = Vector(RightSideRow);
        double unexplained = withRightSide - _kernels.Dot(column, y, length);
        y[Size] = unexplained * Vector(InverseDiagonalRow)[Size];
        Size++;
        return true;
    }

    /// <summary>Takes A'b from incoming vector 0: in place of the present one, or as a correction to it.</summary>
    public void LoadRightSide(bool asCorrection)
    {
        ReduceIncoming(1);
        double* y = Vector(RightSideRow);
        double* reduced = Vector(IncomingRow);
        for (int i = 0; i < Size; i++)
        {
            y[i] = asCorrection ? y[i] + reduced[i] : reduced[i];
        }
    }

    /// <summary>The least-squares weights from <paramref name="first"/> on, zero at holes.</summary>
    public ReadOnlySpan<double> Solve(int first = 0)
    {
        int top = BlockStart(first);
        int end = Triangle.PaddedSize;
        var rightSide = new Span<double>(Vector(RightSideRow) + top, end - top);
        rightSide.CopyTo(new Span<double>(Vector(SolutionRow) + top, end - top));
        if (end - top <= LargestUnshared)
        {
            _kernels.Backward(Triangle, Vector(SolutionRow), top, end);
        }
        else
        {
            SolveShared(top);
        }

        return new ReadOnlySpan<double>(Vector(SolutionRow), Size);
    }

    /// <summary>An incoming vector after <see cref="ReduceIncoming"/>: R'^-1 times what was written.</summary>
    public ReadOnlySpan<double> Reduced(int index) => new(Vector(IncomingRow + index), Size);

    /// <summary>The vector y.</summary>
    public ReadOnlySpan<double> ReducedRightSide => new(Vector(RightSideRow), Size);

    /// <summary>The weights when these multiples of the first two incoming vectors, once reduced, are added to y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> SolveShifted(double ofFirst, double ofSecond)
    {
        double* solution = Vector(SolutionRow);
        double* y = Vector(RightSideRow);
        double* first = Vector(IncomingRow);
        double* second = Vector(IncomingRow + 1);
        for (int i = 0; i < Size; i++)
        {
            solution[i] = y[i] + (ofFirst * first[i]) + (ofSecond * second[i]);
        }

        _kernels.Backward(Triangle, solution, 0, Triangle.PaddedSize);
        return new ReadOnlySpan<double>(solution, Size);
    }

    /// <summary>
    /// Turns these rising slots into holes, by folding their rows into the rows below: a rank-k update in one pass.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(ReadOnlySpan<int> slots)
    {
        foreach (int slot in slots)
        {
            Vector(InverseDiagonalRow)[slot] = 0;
        }

        int above = 0;
        for (int i = slots[0] + 1; i < Size; i++)
        {
            if (IsHole(i))
            {
                continue;
            }

            while (above < slots.Length && slots[above] < i)
            {
                above++;
            }

            for (int k = 0; k < above; k += FoldedAtOnce)
            {
                Fold(i, slots.Slice(k, Math.Min(FoldedAtOnce, above - k)));
            }
        }

        foreach (int slot in slots)
        {
            int from = BlockStart(slot);
            new Span<double>(Row(slot) + from, Size - from).Clear();
            Vector(RightSideRow)[slot] = 0;
        }
    }

    /// <summary>Closes the holes. <paramref name="kept"/> lists the other slots, rising.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compact(ReadOnlySpan<int> kept)
    {
        int unmoved = 0;
        while (unmoved < kept.Length && kept[unmoved] == unmoved)
        {
            unmoved++;
        }

        for (int i = 0; i < kept.Length; i++)
        {
            double* from = Row(kept[i]);
            double* to = Row(i);
            new Span<double>(to + BlockStart(i), (i % Block) + 1).Clear();
            for (int j = Math.Max(i + 1, unmoved); j < kept.Length; j++)
            {
                to[j] = from[kept[j]];
            }

            for (int vector = InverseDiagonalRow; vector <= RightSideRow; vector++)
            {
                Vector(vector)[i] = Vector(vector)[kept[i]];
            }
        }

        Truncate(kept.Length);
    }

    private Triangle Triangle => new(_memory.Pointer, Vector(InverseDiagonalRow), Capacity, Size);

    /// <summary>The first column of the block that holds this one. The kernels work on whole blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BlockStart(int column) => column & -Block;

    private double* Row(int i) => Triangle.Row(i);

    private double* Vector(int which) => _vectors + ((nint)which * Capacity);

    private void ReduceShared(int count)
    {
        // The kernel takes three vectors at a time.
        int share = Simd.RoundUp((count + Team.Size - 1) / Team.Size, 3);
        Team.For((count + share - 1) / share, part =>
        {
            int first = part * share;
            _kernels.Forward(Triangle, Vector(IncomingRow + first), Math.Min(share, count - first));
        });
    }

    private void SolveShared(int lowest)
    {
        for (int end = Triangle.PaddedSize; end > lowest; end -= SharedRows)
        {
            int top = Math.Max(lowest, end - SharedRows);
            int known = end;
            Team.For((end - top) / Block, panel =>
                _kernels.SubtractKnown(Triangle, Vector(SolutionRow), top + (panel * Block), known)
            );
            _kernels.Backward(Triangle, Vector(SolutionRow), top, end);
        }
    }

    /// <summary>Writes the column after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteColumn(double* column)
    {
        Triangle r = Triangle;
        int size = Size;
        for (int top = 0; top < size; top += Block)
        {
            double* entry = r.Row(top) + size;
            nint stride = r.Stride(top);
            for (int i = top; i < Math.Min(top + Block, size); i++, entry += stride)
            {
                *entry = column[i];
            }
        }
    }

    private void SetDiagonal(int i, double value)
    {
        Vector(DiagonalRow)[i] = value;
        Vector(InverseDiagonalRow)[i] = 1 / value;
    }

    /// <summary>
    /// Zeroes column i of up to four removed rows against row i, by one Householder reflection, which leaves R'R as
    /// it is. The same reflection is applied to y. Rows of zeros make up the four, so that one kernel serves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void Fold(int i, ReadOnlySpan<int> removed)
    {
        double** others = stackalloc double*[FoldedAtOnce];
        double* take = stackalloc double[FoldedAtOnce];
        double* give = stackalloc double[FoldedAtOnce];
        double* y = Vector(RightSideRow);
        double diagonal = Vector(DiagonalRow)[i];
        double squares = 0;
        for (int k = 0; k < FoldedAtOnce; k++)
        {
            others[k] = k < removed.Length ? Row(removed[k]) : Vector(ZeroRow);
            take[k] = others[k][i];
            others[k][i] = 0;
            squares += take[k] * take[k];
        }

        double norm = Math.Sqrt((diagonal * diagonal) + squares);
        SetDiagonal(i, norm);

        // Keep, take and give are the coefficients of TriangularKernels.Reflect.
        double inverse = Vector(InverseDiagonalRow)[i];
        double away = -1 / (diagonal + norm);
        double keep = diagonal * inverse;
        double after = keep * y[i];
        for (int k = 0; k < FoldedAtOnce; k++)
        {
            give[k] = take[k] * away;
            take[k] *= inverse;
            after += k < removed.Length ? take[k] * y[removed[k]] : 0;
        }

        for (int k = 0; k < removed.Length; k++)
        {
            y[removed[k]] += give[k] * (y[i] + after);
        }

        y[i] = after;

        // Left of column i the removed rows are zero, or stale only in the columns of holes, which no solve reads.
        int from = BlockStart(i + 1);
        int to = Simd.RoundUp(Size, Block);
        if (removed.Length == 1)
        {
            _kernels.Reflect(Row(i), keep, others[0], take[0], give[0], from, to);
        }
        else
        {
            _kernels.ReflectFour(Row(i), keep, others, take, give, from, to);
        }
    }

    /// <summary>Takes the rows and the vectors behind them from a factor of this size, whatever its capacity.</summary>
    private void Copy(Triangle source)
    {
        for (int i = 0; i < Size; i++)
        {
            int from = BlockStart(i);
            new Span<double>(source.Row(i) + from, Size - from).CopyTo(new Span<double>(Row(i) + from, Size - from));
        }

        for (int vector = InverseDiagonalRow; vector <= RightSideRow; vector++)
        {
            double* entries = source.InverseDiagonal + (vector * source.VectorStride);
            new Span<double>(entries, Size).CopyTo(new Span<double>(Vector(vector), Size));
        }
    }
}
