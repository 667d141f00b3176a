using System.Runtime.InteropServices;

namespace RumTest.Pricing;

/// <summary>Builds the reachable part of an order graph, breadth first and within a limit.</summary>
internal abstract class OrderGraphBuilder(OptionLayout layout, int maxStates, bool slotsAdd)
{
    /// <summary>Arcs and slots are bounded with the states, since memory depends on all three.</summary>
    private const int EntriesPerState = 24;

    private const int AlwaysAllowedEntries = 200_000;
    private const int MostEntries = 1 << 28;

    // The low bits of a sort key: a slot's depth under its situation, and a state's number of arcs under its size.
    private const int DepthBits = 14;
    private const int ArcCountBits = 8;
    private const int MostCountedArcs = (1 << ArcCountBits) - 1;

    private readonly List<OrderGraph.SlotPair> _slots = [];
    private readonly Dictionary<long, int> _slotOfPair = new(WordComparer.Instance);
    private long _remembered;

    /// <summary>Null when the graph is past the limit.</summary>
    public OrderGraph? Build(RunContext context)
    {
        long maxEntries = Math.Clamp((long)maxStates * EntriesPerState, AlwaysAllowedEntries, MostEntries);

        // The states alone show most graphs to be too large, long before their slots would.
        if (Reach(maxEntries / 2, context) is not var (states, arcs))
        {
            return null;
        }

        foreach (ref (int To, OrderGraph.Arc Arc) found in CollectionsMarshal.AsSpan(arcs))
        {
            if (arcs.Count + _slots.Count + _remembered > maxEntries)
            {
                return null;
            }

            context.ThrowIfCancelled();
            int step = found.Arc.Slot;
            found.Arc = found.Arc with { Slot = SlotOf(step, states[found.Arc.From]) };
        }

        return Assemble(states, arcs);
    }

    /// <summary>The members that may be ranked next.</summary>
    protected abstract ulong Next(ulong ranked);

    /// <summary>Whether a step may rank any set of those at once, as equals. It is then known by that set.</summary>
    protected virtual bool RanksLevels => false;

    /// <param name="step">The member that is ranked next, or a level.</param>
    protected abstract int SlotOf(int step, ulong ranked);

    /// <summary>The state that stands for a ranked set. It may hold more.</summary>
    protected virtual ulong After(ulong ranked) => ranked;

    /// <summary>The slot that combines the options whose sets are within this one, or -1 when there is none.</summary>
    protected int CombineOpen(OptionTree tree, ulong within)
    {
        if (!tree.Required.Within(within))
        {
            return -1;
        }

        if (tree.Without is null || tree.With is null)
        {
            return tree.Option;
        }

        long key = (long)(within & tree.Relevant);
        if (!tree.Slots.TryGetValue(key, out int slot))
        {
            slot = Combine(CombineOpen(tree.Without, within), CombineOpen(tree.With, within));
            tree.Slots[key] = slot;
            _remembered++;
        }

        return slot;
    }

    /// <summary>The states and arcs, of which each holds its step in place of its slot.</summary>
    private (List<ulong> States, List<(int To, OrderGraph.Arc Arc)> Arcs)? Reach(long maxArcs, RunContext context)
    {
        List<ulong> states = [0];
        List<(int To, OrderGraph.Arc Arc)> arcs = [];
        var indexOf = new Dictionary<long, int>(WordComparer.Instance);
        for (int from = 0; from < states.Count; from++)
        {
            if (states.Count > maxStates || arcs.Count > maxArcs)
            {
                return null;
            }

            context.ThrowIfCancelled();
            ulong open = Next(states[from]);
            foreach (int next in (RanksLevels ? 0 : open).Members())
            {
                AddArc(from, next, BitSet.Of(next));
            }

            foreach (ulong level in RanksLevels ? open.Subsets() : [])
            {
                AddArc(from, (int)level, level);
            }
        }

        return (states, arcs);

        void AddArc(int from, int step, ulong added)
        {
            ulong ranked = After(states[from] | added);
            ref int to = ref CollectionsMarshal.GetValueRefOrAddDefault(indexOf, (long)ranked, out bool known);
            if (!known)
            {
                to = states.Count;
                states.Add(ranked);
            }

            arcs.Add((to, new OrderGraph.Arc(from, step)));
        }
    }

    /// <summary>The one slot that combines two others, either of which may be -1 for none.</summary>
    protected int Combine(int left, int right)
    {
        if (left < 0 || right < 0)
        {
            return Math.Max(left, right);
        }

        long pair = ((long)left << 32) | (uint)right;
        ref int slot = ref CollectionsMarshal.GetValueRefOrAddDefault(_slotOfPair, pair, out bool known);
        if (!known)
        {
            slot = layout.OptionCount + _slots.Count;
            _slots.Add(new OrderGraph.SlotPair(left, right));
        }

        return slot;
    }

    /// <summary>The new number of each item, when they are sorted by these keys.</summary>
    private static int[] Ranks(long[] keys)
    {
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        int[] ranks = new int[keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            // The index breaks ties, as the sort is not stable.
            keys[i] = (keys[i] << 32) | (uint)i;
        }

        Array.Sort(keys, order);
        for (int i = 0; i < order.Length; i++)
        {
            ranks[order[i]] = i;
        }

        return ranks;
    }

    /// <summary>
    /// Renumbers for the processor. Slots of one situation and depth come together, so that none waits for the one
    /// before it; and states of one size come by their number of arcs, so that branches are predictable.
    /// </summary>
    private OrderGraph Assemble(List<ulong> states, List<(int To, OrderGraph.Arc Arc)> found)
    {
        IEnumerable<int> situations = Enumerable.Range(0, layout.SituationCount);
        int[] situationOf = [.. situations.SelectMany(t => Enumerable.Repeat(t, layout.Size(t)))];
        int[] slotRank = Ranks(SlotKeys(situationOf));
        int[] stateRank = Ranks(StateKeys(states, found));

        // A counting sort of the arcs, by the state that they lead to.
        var firstArc = new int[states.Count + 1];
        foreach ((int to, _) in found)
        {
            firstArc[stateRank[to] + 1]++;
        }

        for (int state = 0; state < states.Count; state++)
        {
            firstArc[state + 1] += firstArc[state];
        }

        var arcs = new OrderGraph.Arc[found.Count];
        int[] nextFree = [.. firstArc];
        foreach ((int to, OrderGraph.Arc arc) in found)
        {
            int state = stateRank[to];
            arcs[nextFree[state]] = new OrderGraph.Arc(stateRank[arc.From], slotRank[arc.Slot]);
            nextFree[state]++;
        }

        return new OrderGraph
        {
            Layout = layout,
            Slots = RenumberedSlots(slotRank),
            SumCount = slotsAdd ? _slots.Count : 0,
            FirstArc = firstArc,
            Arcs = arcs,
            SituationOfOption = situationOf,
        };
    }

    /// <summary>
    /// Keys that sort slots by situation, then depth. The options' keys are zero, so they stay first.
    /// </summary>
    private long[] SlotKeys(int[] situationOfOption)
    {
        int options = layout.OptionCount;
        int[] situation = [.. situationOfOption, .. new int[_slots.Count]];
        var depth = new int[situation.Length];
        var keys = new long[situation.Length];
        for (int slot = options; slot < keys.Length; slot++)
        {
            (int left, int right) = _slots[slot - options];
            situation[slot] = Math.Max(situation[left], situation[right]);
            depth[slot] = 1 + Math.Max(depth[left], depth[right]);
            keys[slot] = ((long)situation[slot] << DepthBits) + depth[slot];
        }

        return keys;
    }

    /// <summary>Keys that sort states by size, then by the number of arcs into them.</summary>
    private static long[] StateKeys(List<ulong> states, List<(int To, OrderGraph.Arc Arc)> arcs)
    {
        long[] keys = [.. states.Select(state => (long)state.Size() << ArcCountBits)];
        foreach ((int to, _) in arcs)
        {
            if ((keys[to] & MostCountedArcs) < MostCountedArcs)
            {
                keys[to]++;
            }
        }

        return keys;
    }

    private OrderGraph.SlotPair[] RenumberedSlots(int[] slotRank)
    {
        int options = layout.OptionCount;
        var slots = new OrderGraph.SlotPair[_slots.Count];
        for (int i = 0; i < slots.Length; i++)
        {
            (int left, int right) = _slots[i];
            int place = slotRank[options + i] - options;
            slots[place] = new OrderGraph.SlotPair(slotRank[left], slotRank[right]);
        }

        return slots;
    }
}
