using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RumTest.Pricing;

/// <summary>Exact pricing as a longest path on the order graph.</summary>
internal sealed unsafe class GraphPricer(OrderGraph graph) : IPricer
{
    private readonly double[] _slots = new double[graph.SlotCount];
    private readonly double[] _best = new double[graph.StateCount];

    public bool IsCheap => graph.IsSmall;

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        Trace(scores, type, path: null);
        return Priced.Exact(_best[^1]);
    }

    /// <summary>Writes the best type, and adds the arcs of its path to a list.</summary>
    public void Trace(ReadOnlySpan<double> scores, Span<int> type, List<int>? path)
    {
        scores.CopyTo(_slots);
        FindLongestPaths();

        // Walks back from the full set, each time along the first arc that gives the state its length.
        int state = graph.StateCount - 1;
        while (state > 0)
        {
            int arc = graph.FirstArc[state];
            while (_best[graph.Arcs[arc].From] + _slots[graph.Arcs[arc].Slot] != _best[state])
            {
                arc++;
            }

            Pick(graph.Arcs[arc].Slot, type);
            path?.Add(arc);
            state = graph.Arcs[arc].From;
        }
    }

    /// <summary>The value of a slot under the last scores.</summary>
    public double ValueOf(int slot) => _slots[slot];

    /// <summary>
    /// One instruction where there is one: a branch here is a coin toss, and Math.Max also orders NaN.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Greater(double a, double b) =>
        Sse2.IsSupported
            ? Sse2.MaxScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar()
            : Math.Max(a, b);

    /// <summary>
    /// Fills each slot from its two parts, then gives each state the length of the longest path to it. Both are in
    /// topological order, so one pass over each does it; pointers spare that pass its bounds checks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLongestPaths()
    {
        fixed (double* slots = _slots)
        fixed (double* best = _best)
        fixed (OrderGraph.Arc* arcs = graph.Arcs)
        {
            double* next = slots + graph.Layout.OptionCount;
            foreach (OrderGraph.SlotPair pair in graph.Slots.AsSpan(0, graph.SumCount))
            {
                *next++ = slots[pair.Left] + slots[pair.Right];
            }

            foreach (OrderGraph.SlotPair pair in graph.Slots.AsSpan(graph.SumCount))
            {
                *next++ = Greater(slots[pair.Left], slots[pair.Right]);
            }

            int[] firstArc = graph.FirstArc;
            int arc = 0;
            for (int state = 1; state < firstArc.Length - 1; state++)
            {
                double longest = double.NegativeInfinity;
                for (int end = firstArc[state + 1]; arc < end; arc++)
                {
                    longest = Greater(longest, best[arcs[arc].From] + slots[arcs[arc].Slot]);
                }

                best[state] = longest;
            }
        }
    }

    /// <summary>
    /// Writes the options that a slot's value comes from: both parts of a sum, or the greater of two.
    /// </summary>
    private void Pick(int slot, Span<int> type)
    {
        int options = graph.Layout.OptionCount;
        while (slot >= options)
        {
            (int left, int right) = graph.Slots[slot - options];
            if (slot - options < graph.SumCount)
            {
                Pick(right, type);
                slot = left;
            }
            else
            {
                slot = _slots[left] == _slots[slot] ? left : right;
            }
        }

        type[graph.SituationOfOption[slot]] = slot;
    }
}
