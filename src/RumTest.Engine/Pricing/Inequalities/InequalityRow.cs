using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RumTest.Pricing;

/// <summary>
/// The coefficients of an inequality on the options of one situation, never stored: one value where the option has
/// exactly the pattern among the marks, and another elsewhere. Its sums steer the search for a bound and prove nothing,
/// so the width of the vectors changes no verdict.
/// </summary>
internal readonly struct InequalityRow(ulong others, ulong pattern, double ifMatched, double otherwise)
{
    public static InequalityRow Constant(double value) => new(0, 0, value, value);

    /// <summary>The row's product with the positive part of the entries, and with itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double OnPositivePart, double Squares) Measure(ReadOnlySpan<ulong> above, ReadOnlySpan<double> entries)
    {
        // x + |x| is twice the positive part, without a branch.
        Vector<double> twiceInLanes = default;
        Vector<double> squaresInLanes = default;
        ReadOnlySpan<Vector<ulong>> sets = InLanes(above);
        ReadOnlySpan<Vector<double>> values = MemoryMarshal.Cast<double, Vector<double>>(entries);
        for (int i = 0; i < sets.Length; i++)
        {
            Vector<double> row = At(sets[i]);
            twiceInLanes += row * (values[i] + Vector.Abs(values[i]));
            squaresInLanes += row * row;
        }

        double twice = Vector.Sum(twiceInLanes);
        double squares = Vector.Sum(squaresInLanes);
        for (int i = sets.Length * Vector<double>.Count; i < entries.Length; i++)
        {
            double row = At(above[i]);
            twice += row * (entries[i] + Math.Abs(entries[i]));
            squares += row * row;
        }

        return (twice / 2, squares);
    }

    /// <summary>Takes a multiple of the row from the entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Subtract(double multiple, ReadOnlySpan<ulong> above, Span<double> entries)
    {
        ReadOnlySpan<Vector<ulong>> sets = InLanes(above);
        Span<Vector<double>> values = MemoryMarshal.Cast<double, Vector<double>>(entries);
        for (int i = 0; i < sets.Length; i++)
        {
            values[i] -= multiple * At(sets[i]);
        }

        for (int i = sets.Length * Vector<double>.Count; i < entries.Length; i++)
        {
            entries[i] -= multiple * At(above[i]);
        }
    }

    /// <summary>The whole vectors among the sets, or none where the processor has no vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<ulong>> InLanes(ReadOnlySpan<ulong> sets) =>
        Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<ulong, Vector<ulong>>(sets) : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(ulong above) => (above & others) == pattern ? ifMatched : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> At(Vector<ulong> above)
    {
        Vector<ulong> matches = Vector.Equals(above & new Vector<ulong>(others), new Vector<ulong>(pattern));
        return Vector.ConditionalSelect(
            Vector.AsVectorDouble(matches),
            new Vector<double>(ifMatched),
            new Vector<double>(otherwise)
        );
    }
}
