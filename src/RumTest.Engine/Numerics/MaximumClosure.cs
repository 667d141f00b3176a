using System.Runtime.CompilerServices;

namespace RumTest.Numerics;

/// <summary>
/// The set of greatest weight that is closed under some implications (Picard 1976). Weight flows along implications
/// until no surplus can reach a deficit; the nodes that cannot reach one are then the best set. Any flow is a valid
/// start, so each solve begins from the last.
/// </summary>
internal sealed class MaximumClosure
{
    private const int Unreached = int.MaxValue;

    /// <summary>Smaller amounts are rounding error, and chasing them would never end.</summary>
    private const double Dust = 1e-19;

    private readonly bool?[] _forced;
    private readonly (int From, int To)[] _arcs;

    /// <summary>Per node, its neighbours: with the arc for one that it implies, and its complement for one that implies it.</summary>
    private readonly (int Node, int Arc)[][] _neighbours;
    private readonly double[] _flow,
        _surplus;
    private readonly int[] _distance,
        _queue;

    public MaximumClosure(int nodes, (int From, int To)[] implications, int[] always, int[] never)
    {
        _forced = new bool?[nodes];
        Force(always, true, implications.ToLookup(arc => arc.From, arc => arc.To));
        Force(never, false, implications.ToLookup(arc => arc.To, arc => arc.From));
        _arcs = [.. implications.Where(arc => _forced[arc.From] is null && _forced[arc.To] is null)];
        ILookup<int, (int, int)> ends = _arcs
            .SelectMany((arc, i) => new[] { (arc.From, (arc.To, i)), (arc.To, (arc.From, ~i)) })
            .ToLookup(end => end.Item1, end => end.Item2);
        _neighbours = [.. Enumerable.Range(0, nodes).Select(node => ends[node].ToArray())];
        (_flow, _surplus, _distance, _queue) = (
            new double[_arcs.Length],
            new double[nodes],
            new int[nodes],
            new int[nodes]
        );
    }

    public void Reset() => Array.Clear(_flow);

    public bool Holds(int node) => _forced[node] ?? _distance[node] == Unreached;

    /// <summary>Finds the set, and returns the bound on its weight that the flow proves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(ReadOnlySpan<double> weights)
    {
        weights.CopyTo(_surplus);
        for (int arc = 0; arc < _arcs.Length; arc++)
        {
            _surplus[_arcs[arc].From] -= _flow[arc];
            _surplus[_arcs[arc].To] += _flow[arc];
        }

        while (PushTowardsDeficits(MeasureDistances())) { }

        double bound = 0;
        for (int node = 0; node < _surplus.Length; node++)
        {
            bound += _forced[node] ?? _surplus[node] > 0 ? _surplus[node] : 0;
        }

        return bound;
    }

    private void Force(int[] seeds, bool value, ILookup<int, int> onward)
    {
        var open = new Stack<int>(seeds);
        while (open.TryPop(out int node))
        {
            if (_forced[node] is null)
            {
                _forced[node] = value;
                onward[node].ToList().ForEach(open.Push);
            }
        }
    }

    /// <summary>Breadth first from the deficits, against the direction in which weight can move. Returns the number reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MeasureDistances()
    {
        int reached = 0;
        for (int node = 0; node < _surplus.Length; node++)
        {
            bool deficit = _surplus[node] < -Dust;
            _distance[node] = deficit ? 0 : Unreached;
            _queue[reached] = node;
            reached += deficit ? 1 : 0;
        }

        for (int next = 0; next < reached; next++)
        {
            int node = _queue[next];
            foreach ((int other, int arc) in _neighbours[node])
            {
                if (_distance[other] == Unreached && (arc < 0 || _flow[arc] > Dust))
                {
                    _distance[other] = _distance[node] + 1;
                    _queue[reached++] = other;
                }
            }
        }

        return reached;
    }

    /// <summary>One wave, from the farthest nodes inwards. False when there was nothing to move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PushTowardsDeficits(int reached)
    {
        bool moved = false;
        while (--reached >= 0)
        {
            int node = _queue[reached];
            (int Node, int Arc)[] neighbours = _neighbours[node];
            for (int i = 0; _surplus[node] > Dust && i < neighbours.Length; i++)
            {
                (int other, int arc) = neighbours[i];
                if (_distance[other] < _distance[node])
                {
                    double amount = arc >= 0 ? _surplus[node] : Math.Min(_surplus[node], _flow[~arc]);
                    _flow[arc >= 0 ? arc : ~arc] += arc >= 0 ? amount : -amount;
                    _surplus[node] -= amount;
                    _surplus[other] += amount;
                    moved = true;
                }
            }
        }

        return moved;
    }
}
