using System.Runtime.CompilerServices;

namespace RumTest.Numerics;

/// <summary>
/// An upper triangular matrix R, in panels of eight rows. A panel holds only the columns from its own first row on,
/// which halves the memory. Within it, rows are zero on and left of the diagonal, and past the size up to a whole
/// block, so kernels need no tail loops. A zero on <see cref="InverseDiagonal"/> switches an index off.
/// </summary>
internal readonly unsafe struct Triangle(double* panels, double* inverseDiagonal, int capacity, int size)
{
    public const int Block = 8;

    public readonly double* InverseDiagonal = inverseDiagonal;

    /// <summary>The distance between vectors that are solved together.</summary>
    public readonly nint VectorStride = capacity;

    public readonly int PaddedSize = Simd.RoundUp(size, Block);

    /// <summary>
    /// The numbers in the panels above this row, which starts one. Of all panels, when it is the capacity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint LengthAbove(nint top, nint capacity) => (top * capacity) - (top * (top - Block) / 2);

    /// <summary>The distance between the rows of the panel that starts at this row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Stride(nint top) => VectorStride - top;

    /// <summary>To be indexed by column, from the start of the row's own block on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Row(nint row)
    {
        nint top = row & -Block;
        return panels + LengthAbove(top, VectorStride) + ((row - top) * Stride(top)) - top;
    }
}
