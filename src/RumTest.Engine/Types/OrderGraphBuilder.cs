using System.Runtime.InteropServices;

namespace RumTest.Types;

/// <summary>Builds the reachable part of an order graph, breadth first and within a limit.</summary>
internal abstract class OrderGraphBuilder(OptionLayout layout, int maxStates)
{
    /// <summary>Arcs and slots are bounded with the states, since memory depends on all three.</summary>
    private const int EntriesPerState = 16;

    private const int AlwaysAllowedEntries = 200_000;

    private readonly List<OrderGraph.SlotPair> _slots = [];
    private readonly Dictionary<long, int> _slotOfPair = new(WordComparer.Instance);

    /// <summary>Null when the graph is past the limit.</summary>
    public OrderGraph? Build(RunContext context)
    {
        long maxEntries = Math.Clamp((long)maxStates * EntriesPerState, AlwaysAllowedEntries, 1 << 28);
        List<ulong> states = [0];
        List<(int To, OrderGraph.Arc Arc)> arcs = [];
        var indexOf = new Dictionary<long, int>(WordComparer.Instance);
        for (int from = 0; from < states.Count; from++)
        {
            if (states.Count > maxStates || arcs.Count + _slots.Count + Remembered > maxEntries)
            {
                return null;
            }

            context.ThrowIfCancelled();
            foreach (int next in Next(states[from]).Members())
            {
                ulong ranked = states[from] | BitSet.Of(next);
                ref int to = ref CollectionsMarshal.GetValueRefOrAddDefault(indexOf, (long)ranked, out bool known);
                if (!known)
                {
                    to = states.Count;
                    states.Add(ranked);
                }

                arcs.Add((to, new OrderGraph.Arc(from, SlotOf(next, states[from]))));
            }
        }

        return Assemble(states.Count, arcs);
    }

    /// <summary>The size of what a subclass remembers while it makes slots.</summary>
    protected abstract long Remembered { get; }

    /// <summary>The members that may be ranked next.</summary>
    protected abstract ulong Next(ulong ranked);

    protected abstract int SlotOf(int member, ulong ranked);

    /// <summary>The slot that combines two slots, of which either may be -1 for none.</summary>
    protected int Combine(int left, int right)
    {
        if (left < 0 || right < 0)
        {
            return Math.Max(left, right);
        }

        ref int slot = ref CollectionsMarshal.GetValueRefOrAddDefault(_slotOfPair, ((long)left << 32) | (uint)right, out bool known);
        if (!known)
        {
            slot = layout.OptionCount + _slots.Count;
            _slots.Add(new OrderGraph.SlotPair(left, right));
        }

        return slot;
    }

    private OrderGraph Assemble(int stateCount, List<(int To, OrderGraph.Arc Arc)> found)
    {
        var firstArc = new int[stateCount + 1];
        found.ForEach(arc => firstArc[arc.To + 1]++);
        for (int state = 0; state < stateCount; state++)
        {
            firstArc[state + 1] += firstArc[state];
        }

        var arcs = new OrderGraph.Arc[found.Count];
        int[] free = [.. firstArc];
        found.ForEach(arc => arcs[free[arc.To]++] = arc.Arc);
        return new OrderGraph
        {
            Layout = layout,
            Slots = [.. _slots],
            FirstArc = firstArc,
            Arcs = arcs,
            SituationOfOption = [.. Enumerable.Range(0, layout.SituationCount).SelectMany(t => Enumerable.Repeat(t, layout.Size(t)))],
        };
    }
}

/// <summary>The default hash of a word is the xor of its halves, which collides badly on sets and on pairs.</summary>
internal sealed class WordComparer : IEqualityComparer<long>
{
    public static WordComparer Instance { get; } = new();

    public bool Equals(long x, long y) => x == y;

    public int GetHashCode(long obj) => (int)(((ulong)(obj ^ (obj >>> 32)) * 0x9E3779B97F4A7C15) >> 32);
}
