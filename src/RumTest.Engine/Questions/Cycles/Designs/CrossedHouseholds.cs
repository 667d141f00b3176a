using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RumTest.Questions;

/// <summary>One period's households, in groups that lie below the same budgets, of which there may be any number.</summary>
internal sealed class CrossedHouseholds : GroupedHouseholds
{
    private readonly List<ulong[]> _below;

    /// <param name="planes">Of all budgets, as p.q = 1.</param>
    public CrossedHouseholds(
        PeriodSample sample,
        double expenditure,
        double[][] planes,
        int own,
        double tolerance,
        RunContext context
    )
        : base(sample, expenditure)
    {
        double[][] excesses = Array.ConvertAll(planes, other => BudgetGeometry.RelativeExcess(other, planes[own]));
        _below = GroupBy(household => Place(sample.SharesOf(household), excesses, tolerance), new SameBits(), context);
    }

    public bool LiesBelow(int group, int budget) => _below[group][budget / 64].Has(budget % 64);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] Place(ReadOnlySpan<double> shares, double[][] excesses, double tolerance)
    {
        var below = new ulong[(excesses.Length + 63) / 64];
        for (int other = 0; other < excesses.Length; other++)
        {
            below[other / 64] |= Vectors.Dot(shares, excesses[other]) < -tolerance ? BitSet.Of(other % 64) : 0;
        }

        return below;
    }

    private sealed class SameBits : EqualityComparer<ulong[]>
    {
        public override bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

        public override int GetHashCode(ulong[] obj)
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
