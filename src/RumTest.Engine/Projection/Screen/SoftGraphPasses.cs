using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>Passes over a soft graph, for one score vector per lane.</summary>
internal sealed unsafe class SoftGraphPasses<TV>(SoftGraph soft)
    where TV : unmanaged, IFloatLanes<TV>
{
    private readonly OrderGraph _graph = soft.Graph;

    // Slots and states hold values on the way forward, and flows on the way back.
    private readonly AlignedArray<TV> _slots = new(soft.Graph.SlotCount);
    private readonly AlignedArray<TV> _states = new(soft.Graph.StateCount);
    private readonly AlignedArray<TV> _slotShares = new(soft.Graph.Slots.Length);
    private readonly AlignedArray<TV> _arcShares = new(soft.Graph.Arcs.Length);

    /// <summary>Takes the options' scores, and after <see cref="FindFlow"/> holds their flows.</summary>
    public TV* Options => _slots.Pointer;

    /// <summary>
    /// Makes the soft choices on the way forward, and splits the flow by them on the way back. Whatever the rounding,
    /// the result is exactly a sum of <see cref="SoftGraph.TotalFlow"/> rational types.
    /// </summary>
    public void FindFlow()
    {
        CombineSlots(_graph.SumCount);
        ChooseInSlots();
        ChooseArcs();
        _slots.Span.Clear();
        _states.Span.Clear();
        SplitOverArcs();
        SplitInSlots();
    }

    /// <summary>The best score of any type: the longest path, with hard choices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TV BestScore()
    {
        CombineSlots(_graph.Slots.Length);
        TV* slots = _slots.Pointer;
        TV* states = _states.Pointer;
        int[] firstArc = _graph.FirstArc;
        OrderGraph.Arc[] arcs = _graph.Arcs;
        states[0] = default;
        TV best = default;
        for (int state = 1, arc = 0; state < firstArc.Length - 1; state++)
        {
            best = TV.All(float.NegativeInfinity);
            for (; arc < firstArc[state + 1]; arc++)
            {
                best = TV.Max(best, states[arcs[arc].From] + slots[arcs[arc].Slot]);
            }

            states[state] = best;
        }

        return best;
    }

    /// <summary>
    /// Writes the first alternative's share p, and returns the value of the choice:
    /// second + p lead - stiffness (p - start)^2 / 2. The best p is linear in the lead, clamped to [0, 1].
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Choose(TV first, TV second, SoftGraph.Choice* choice, TV* share)
    {
        TV lead = first - second;
        TV start = TV.All(choice->Start);
        TV unclamped = TV.MulAdd(lead, TV.All(choice->Softness), start);
        TV p = TV.Min(TV.Max(unclamped, default), TV.All(1));
        *share = p;
        TV mixed = TV.MulAdd(p, lead, second);
        TV pullBack = (start - p) * TV.All(choice->HalfStiffness);
        return TV.MulAdd(pullBack, p - start, mixed);
    }

    /// <summary>The share of a flow, rounded to a whole number: at 2^23 and above, floats have no fractions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Part(TV flow, TV share) =>
        TV.MulAdd(flow, share, TV.All(SoftGraph.TotalFlow)) - TV.All(SoftGraph.TotalFlow);

    /// <summary>Gives so many combined slots the sum of its parts, or the better of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CombineSlots(int count)
    {
        TV* slots = _slots.Pointer;
        TV* next = slots + _graph.Layout.OptionCount;
        foreach (OrderGraph.SlotPair pair in _graph.Slots.AsSpan(0, _graph.SumCount))
        {
            *next++ = slots[pair.Left] + slots[pair.Right];
        }

        foreach (OrderGraph.SlotPair pair in _graph.Slots.AsSpan(_graph.SumCount..count))
        {
            *next++ = TV.Max(slots[pair.Left], slots[pair.Right]);
        }
    }

    /// <summary>Gives each slot that is no sum the value of the soft choice between its parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseInSlots()
    {
        TV* slots = _slots.Pointer;
        TV* combined = slots + _graph.Layout.OptionCount;
        TV* shares = _slotShares.Pointer;
        OrderGraph.SlotPair[] pairs = _graph.Slots;
        fixed (SoftGraph.Choice* choices = soft.SlotChoices)
        {
            for (int i = _graph.SumCount; i < pairs.Length; i++)
            {
                combined[i] = Choose(slots[pairs[i].Left], slots[pairs[i].Right], choices + i, shares + i);
            }
        }
    }

    /// <summary>The longest path with soft choices: each arc into a state is set against those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseArcs()
    {
        TV* slots = _slots.Pointer;
        TV* states = _states.Pointer;
        TV* shares = _arcShares.Pointer;
        int[] firstArc = _graph.FirstArc;
        OrderGraph.Arc[] arcs = _graph.Arcs;
        states[0] = default;
        fixed (SoftGraph.Choice* choices = soft.ArcChoices)
        {
            for (int state = 1, arc = 0; state < firstArc.Length - 1; state++)
            {
                TV value = states[arcs[arc].From] + slots[arcs[arc].Slot];
                for (arc++; arc < firstArc[state + 1]; arc++)
                {
                    TV byArc = states[arcs[arc].From] + slots[arcs[arc].Slot];
                    value = Choose(byArc, value, choices + arc, shares + arc);
                }

                states[state] = value;
            }
        }
    }

    /// <summary>
    /// Sends the flow back from the last state. Each arc takes its share of what the later arcs left, and the first
    /// takes the rest, so that rounding loses nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitOverArcs()
    {
        TV* slots = _slots.Pointer;
        TV* states = _states.Pointer;
        TV* shares = _arcShares.Pointer;
        int[] firstArc = _graph.FirstArc;
        OrderGraph.Arc[] arcs = _graph.Arcs;
        states[_graph.StateCount - 1] = TV.All(SoftGraph.TotalFlow);
        for (int state = _graph.StateCount - 1; state > 0; state--)
        {
            TV rest = states[state];
            int arc = firstArc[state + 1] - 1;
            for (; arc > firstArc[state]; arc--)
            {
                TV part = Part(rest, shares[arc]);
                rest -= part;
                states[arcs[arc].From] += part;
                slots[arcs[arc].Slot] += part;
            }

            states[arcs[arc].From] += rest;
            slots[arcs[arc].Slot] += rest;
        }
    }

    /// <summary>Hands the flow of each combined slot down to its parts, until it is all on the options.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitInSlots()
    {
        TV* slots = _slots.Pointer;
        TV* combined = slots + _graph.Layout.OptionCount;
        TV* shares = _slotShares.Pointer;
        OrderGraph.SlotPair[] pairs = _graph.Slots;
        int sums = _graph.SumCount;
        for (int i = pairs.Length - 1; i >= sums; i--)
        {
            TV flow = combined[i];
            TV part = Part(flow, shares[i]);
            slots[pairs[i].Left] += part;
            slots[pairs[i].Right] += flow - part;
        }

        // A type that earns a sum picks the options of both parts.
        for (int i = sums - 1; i >= 0; i--)
        {
            slots[pairs[i].Left] += combined[i];
            slots[pairs[i].Right] += combined[i];
        }
    }
}
