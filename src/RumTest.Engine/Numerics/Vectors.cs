using System.Runtime.CompilerServices;

namespace RumTest.Numerics;

/// <summary>Plain sums, taken in index order so that they are the same on every processor.</summary>
internal static class Vectors
{
    public static double[] Difference(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var difference = new double[a.Length];
        for (int i = 0; i < difference.Length; i++)
        {
            difference[i] = a[i] - b[i];
        }

        return difference;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SumAt(ReadOnlySpan<double> values, ReadOnlySpan<int> indices)
    {
        double sum = 0;
        foreach (int index in indices)
        {
            sum += values[index];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddAt(Span<double> values, ReadOnlySpan<int> indices, double amount)
    {
        foreach (int index in indices)
        {
            values[index] += amount;
        }
    }
}
