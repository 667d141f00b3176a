using System.Numerics;

namespace RumTest.Core;

/// <summary>Sets of up to 64 periods or alternatives, held in a word.</summary>
internal static class BitSet
{
    private const int Capacity = 64;

    public static ulong Of(int member) => 1UL << member;

    public static ulong All(int count) => count == Capacity ? ulong.MaxValue : (1UL << count) - 1;

    public static bool Has(this ulong set, int member) => ((set >> member) & 1) != 0;

    public static bool Within(this ulong set, ulong other) => (set & ~other) == 0;

    public static int Size(this ulong set) => BitOperations.PopCount(set);

    public static int First(this ulong set) => BitOperations.TrailingZeroCount(set);

    /// <summary>How many members come before this one.</summary>
    public static int PlaceOf(this ulong set, int member) => (set & (Of(member) - 1)).Size();

    /// <summary>The members, rising, for a foreach that allocates nothing.</summary>
    public static MemberEnumerator Members(this ulong set) => new(set);

    public static int[] ToIndices(this ulong set) =>
        [.. Enumerable.Range(0, Capacity).Where(member => set.Has(member))];

    /// <summary>Every subset but the empty one, rising.</summary>
    public static IEnumerable<ulong> Subsets(this ulong set)
    {
        for (ulong subset = (0 - set) & set; subset != 0; subset = (subset - set) & set)
        {
            yield return subset;
        }
    }

    public static ulong FromIndices(IEnumerable<int> members) =>
        members.Aggregate(0UL, (set, member) => set | Of(member));

    public static LabelList Labels(this ulong set, IReadOnlyList<string> labels) =>
        new(labels.Where((_, member) => set.Has(member)));

    /// <summary>Keeps the members at <paramref name="positions"/>, and numbers them from zero.</summary>
    public static ulong Gather(this ulong set, ReadOnlySpan<int> positions)
    {
        ulong gathered = 0;
        for (int i = 0; i < positions.Length; i++)
        {
            ulong bit = (set >> positions[i]) & 1;
            gathered |= bit << i;
        }

        return gathered;
    }

    /// <summary>Turns each member's direct successors into all that it can reach (Warshall).</summary>
    public static void CloseTransitively(Span<ulong> successors)
    {
        for (int via = 0; via < successors.Length; via++)
        {
            ulong onward = successors[via];
            foreach (ref ulong reach in successors)
            {
                // All ones if this member reaches via, and else zero: a mask spares a branch.
                ulong reachesVia = 0 - ((reach >> via) & 1);
                reach |= onward & reachesVia;
            }
        }
    }

    /// <summary>Takes the lowest member off the set at each step.</summary>
    internal struct MemberEnumerator(ulong set)
    {
        private ulong _rest = set;

        public int Current { get; private set; }

        public readonly MemberEnumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            Current = _rest.First();
            _rest &= _rest - 1;
            return Current < Capacity;
        }
    }
}
