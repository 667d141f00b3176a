using System.Numerics;
using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>Gram entries: the summed weight of the situations in which two types pick the same option.</summary>
internal sealed class TypeAgreements
{
    private readonly Metric _metric;

    /// <summary>The situations' whole units, and zero in the padding. Null when their sum would overflow a lane.</summary>
    private readonly int[]? _laneUnits;

    public TypeAgreements(Metric metric, bool inLanes)
    {
        _metric = metric;
        Stride = Simd.RoundUp(metric.Units.Length, Vector<int>.Count);
        if (inLanes && metric.Units.Sum() <= int.MaxValue)
        {
            _laneUnits = Array.ConvertAll(metric.Units, units => (int)units);
            Array.Resize(ref _laneUnits, Stride);
        }
    }

    /// <summary>The room for one type in a table of them: a whole number of vectors.</summary>
    public int Stride { get; }

    /// <summary>The entries of the type in one slot with each of a run of types from another slot on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Write(int[] table, int slot, int first, Span<double> agreements)
    {
        int stride = Stride;
        double unit = _metric.Unit;
        fixed (
            int* types = table,
                units = _laneUnits
        )
        {
            int* own = types + (slot * stride);
            int* other = types + (first * stride);
            for (int j = 0; j < agreements.Length; j++, other += stride)
            {
                long shared = units is null ? SharedUnits(own, other) : SharedUnitsInLanes(own, other, units, stride);
                agreements[j] = shared * unit;
            }
        }
    }

    /// <summary>A comparison sets every bit of a lane that agrees, so it serves as a mask on the units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe int SharedUnitsInLanes(int* own, int* other, int* units, int stride)
    {
        Vector<int> shared = default;
        for (int t = 0; t < stride; t += Vector<int>.Count)
        {
            Vector<int> agree = Vector.Equals(Vector.Load(own + t), Vector.Load(other + t));
            shared += agree & Vector.Load(units + t);
        }

        return Vector.Sum(shared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe long SharedUnits(int* own, int* other)
    {
        long[] units = _metric.Units;
        long shared = 0;
        for (int t = 0; t < units.Length; t++)
        {
            shared += own[t] == other[t] ? units[t] : 0;
        }

        return shared;
    }
}
