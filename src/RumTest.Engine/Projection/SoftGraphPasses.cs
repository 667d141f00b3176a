using System.Runtime.CompilerServices;
using RumTest.Numerics;
using RumTest.Pricing;

namespace RumTest.Projection;

/// <summary>Passes over a soft graph, for one score vector per lane.</summary>
internal sealed unsafe class SoftGraphPasses<TV>(SoftGraph soft)
    where TV : unmanaged, IFloatLanes<TV>
{
    private readonly OrderGraph _graph = soft.Graph;

    // Slots and states hold values on the way forward, and flows on the way back.
    private readonly AlignedArray<TV> _slots = new(soft.Graph.SlotCount),
        _states = new(soft.Graph.StateCount);
    private readonly AlignedArray<TV> _slotShares = new(soft.Graph.Slots.Length),
        _arcShares = new(soft.Graph.Arcs.Length);

    /// <summary>Takes the options' scores, and after <see cref="FindFlow"/> holds their flows.</summary>
    public TV* Options => _slots.Pointer;

    /// <summary>Whatever the rounding, the result is exactly a sum of <see cref="SoftGraph.TotalFlow"/> rational types.</summary>
    public void FindFlow()
    {
        if (_graph.SlotsAdd)
        {
            CombineSlots();
        }
        else
        {
            ChooseInSlots();
        }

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
        CombineSlots();
        TV* slots = _slots.Pointer,
            states = _states.Pointer;
        (int[] firstArc, OrderGraph.Arc[] arcs) = (_graph.FirstArc, _graph.Arcs);
        TV best = states[0] = default;
        for (int state = 1, arc = 0; state < firstArc.Length - 1; state++)
        {
            for (best = TV.All(float.NegativeInfinity); arc < firstArc[state + 1]; arc++)
            {
                best = TV.Max(best, states[arcs[arc].From] + slots[arcs[arc].Slot]);
            }

            states[state] = best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Choose(TV first, TV second, SoftGraph.Choice* choice, TV* share)
    {
        TV lead = first - second,
            start = TV.All(choice->Start);
        TV p = *share = TV.Min(TV.Max(TV.MulAdd(lead, TV.All(choice->Softness), start), default), TV.All(1));
        TV away = start - p;
        return TV.MulAdd(away * TV.All(choice->HalfStiffness), p - start, TV.MulAdd(p, lead, second));
    }

    /// <summary>The share of a flow, rounded to a whole number: at 2^23 and above, floats have no fractions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Part(TV flow, TV share) =>
        TV.MulAdd(flow, share, TV.All(SoftGraph.TotalFlow)) - TV.All(SoftGraph.TotalFlow);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CombineSlots()
    {
        TV* slots = _slots.Pointer,
            next = slots + _graph.Layout.OptionCount;
        bool add = _graph.SlotsAdd;
        foreach (OrderGraph.SlotPair pair in _graph.Slots)
        {
            *next++ = add ? slots[pair.Left] + slots[pair.Right] : TV.Max(slots[pair.Left], slots[pair.Right]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseInSlots()
    {
        TV* slots = _slots.Pointer,
            combined = slots + _graph.Layout.OptionCount,
            shares = _slotShares.Pointer;
        OrderGraph.SlotPair[] pairs = _graph.Slots;
        fixed (SoftGraph.Choice* choices = soft.SlotChoices)
        {
            for (int i = 0; i < pairs.Length; i++)
            {
                combined[i] = Choose(slots[pairs[i].Left], slots[pairs[i].Right], choices + i, shares + i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseArcs()
    {
        TV* slots = _slots.Pointer,
            states = _states.Pointer,
            shares = _arcShares.Pointer;
        (int[] firstArc, OrderGraph.Arc[] arcs) = (_graph.FirstArc, _graph.Arcs);
        states[0] = default;
        fixed (SoftGraph.Choice* choices = soft.ArcChoices)
        {
            for (int state = 1, arc = 0; state < firstArc.Length - 1; state++)
            {
                TV value = states[arcs[arc].From] + slots[arcs[arc].Slot];
                while (++arc < firstArc[state + 1])
                {
                    value = Choose(states[arcs[arc].From] + slots[arcs[arc].Slot], value, choices + arc, shares + arc);
                }

                states[state] = value;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitOverArcs()
    {
        TV* slots = _slots.Pointer,
            states = _states.Pointer,
            shares = _arcShares.Pointer;
        (int[] firstArc, OrderGraph.Arc[] arcs) = (_graph.FirstArc, _graph.Arcs);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitInSlots()
    {
        TV* slots = _slots.Pointer,
            combined = slots + _graph.Layout.OptionCount,
            shares = _slotShares.Pointer;
        OrderGraph.SlotPair[] pairs = _graph.Slots;
        if (_graph.SlotsAdd)
        {
            // A type that earns a sum picks the options of both parts.
            for (int i = pairs.Length - 1; i >= 0; i--)
            {
                slots[pairs[i].Left] += combined[i];
                slots[pairs[i].Right] += combined[i];
            }

            return;
        }

        for (int i = pairs.Length - 1; i >= 0; i--)
        {
            TV flow = combined[i],
                part = Part(flow, shares[i]);
            slots[pairs[i].Left] += part;
            slots[pairs[i].Right] += flow - part;
        }
    }
}
