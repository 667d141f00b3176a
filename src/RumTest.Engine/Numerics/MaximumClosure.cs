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

    /// <summary>Per node, its neighbours: with arc i for one that it implies, and ~i for one that implies it.</summary>
    private readonly (int Node, int Arc)[][] _neighbours;
    private readonly double[] _flow;
    private readonly double[] _surplus;
    private readonly int[] _distance;
    private readonly int[] _queue;

    public MaximumClosure(int nodes, (int From, int To)[] implications, int[] always, int[] never)
    {
        _forced = new bool?[nodes];
        Force(always, true, implications.ToLookup(arc => arc.From, arc => arc.To));
        Force(never, false, implications.ToLookup(arc => arc.To, arc => arc.From));
        _arcs = [.. implications.Where(arc => _forced[arc.From] is null && _forced[arc.To] is null)];
        _neighbours = Neighbours(nodes, _arcs);
        _flow = new double[_arcs.Length];
        _surplus = new double[nodes];
        _distance = new int[nodes];
        _queue = new int[nodes];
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

        bool moved;
        do
        {
            int reached = MeasureDistances();
            moved = PushTowardsDeficits(reached);
        } while (moved);

        double bound = 0;
        for (int node = 0; node < _surplus.Length; node++)
        {
            bool counts = _forced[node] ?? (_surplus[node] > 0);
            bound += counts ? _surplus[node] : 0;
        }

        return bound;
    }

    private static (int Node, int Arc)[][] Neighbours(int nodes, (int From, int To)[] arcs)
    {
        var neighbours = new List<(int Node, int Arc)>[nodes];
        for (int node = 0; node < nodes; node++)
        {
            neighbours[node] = [];
        }

        for (int arc = 0; arc < arcs.Length; arc++)
        {
            (int from, int to) = arcs[arc];
            neighbours[from].Add((to, arc));
            neighbours[to].Add((from, ~arc));
        }

        return Array.ConvertAll(neighbours, list => list.ToArray());
    }

    /// <summary>Fixes the seeds, and every node that follows from them, in or out of the set.</summary>
    private void Force(int[] seeds, bool value, ILookup<int, int> onward)
    {
        var open = new Stack<int>(seeds);
        while (open.TryPop(out int node))
        {
            if (_forced[node] is null)
            {
                _forced[node] = value;
                foreach (int next in onward[node])
                {
                    open.Push(next);
                }
            }
        }
    }

    /// <summary>Breadth first from the deficits, against the way weight can move. Returns the number reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MeasureDistances()
    {
        int reached = 0;
        for (int node = 0; node < _surplus.Length; node++)
        {
            bool deficit = _surplus[node] < -Dust;
            _distance[node] = deficit ? 0 : Unreached;

            // Without a branch: the next node overwrites one that is no deficit.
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
        for (int place = reached - 1; place >= 0; place--)
        {
            int node = _queue[place];
            (int Node, int Arc)[] neighbours = _neighbours[node];
            for (int i = 0; _surplus[node] > Dust && i < neighbours.Length; i++)
            {
                (int other, int arc) = neighbours[i];
                if (_distance[other] < _distance[node])
                {
                    // An arc carries any amount forwards, and backwards only what it has carried.
                    double amount = _surplus[node];
                    if (arc >= 0)
                    {
                        _flow[arc] += amount;
                    }
                    else
                    {
                        amount = Math.Min(amount, _flow[~arc]);
                        _flow[~arc] -= amount;
                    }

                    _surplus[node] -= amount;
                    _surplus[other] += amount;
                    moved = true;
                }
            }
        }

        return moved;
    }
}
