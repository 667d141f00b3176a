using System.Numerics;
using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>Finds the limits on pairs and triples of situations that a vector of masses breaks.</summary>
/// <param name="above">Per option, the situations that it ranks above its own.</param>
/// <param name="isTransitive">Whether cycles of three are forbidden too.</param>
internal sealed class BrokenLimits(OptionLayout layout, ulong[] above, bool isTransitive)
{
    /// <summary>A limit that is broken by less than this is broken by rounding.</summary>
    private const double LeastExcess = 1e-9;

    private readonly int _count = layout.SituationCount;
    private readonly double[] _totals = new double[layout.SituationCount];

    /// <summary>At (t, u, v), where u is at most v: the mass of t that is beneath both u and v.</summary>
    private readonly double[] _beneath = new double[(int)Math.Pow(layout.SituationCount, 3)];

    /// <summary>Per situation, the others that it can be both above and beneath. Only they can be in its cycles of two.</summary>
    private readonly ulong[] _crossing = Crossing(layout, above);

    private readonly List<(CycleLimit Limit, double Excess)> _found = [];

    /// <summary>The worst first. Negative entries count as zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<(CycleLimit Limit, double Excess)> Find(ReadOnlySpan<double> masses)
    {
        Tabulate(masses);
        _found.Clear();
        for (int t = 0; t < _count; t++)
        {
            foreach (int u in (_crossing[t] & BitSet.All(t)).Members())
            {
                ulong pair = BitSet.Of(t) | BitSet.Of(u);
                Check(new CycleLimit(pair, BeneathAll: true), InPair(t, u), _totals[t] + _totals[u]);
                foreach (int v in (_crossing[t] & _crossing[u] & BitSet.All(u)).Members())
                {
                    CheckTriple(t, u, v);
                }
            }
        }

        _found.Sort(static (a, b) => b.Excess.CompareTo(a.Excess));
        return _found;
    }

    private static ulong[] Crossing(OptionLayout layout, ulong[] above)
    {
        ulong[] reach = [.. layout.Situations.Select(t => above[layout.Range(t)].Aggregate((a, b) => a | b))];
        return [.. layout.Situations.Select(t => BitSet.FromIndices([.. BothWays(t)]))];

        IEnumerable<int> BothWays(int t) => reach[t].ToIndices().Where(u => BitSet.Of(t).Within(reach[u]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tabulate(ReadOnlySpan<double> masses)
    {
        Array.Clear(_beneath);
        Array.Clear(_totals);
        for (int t = 0; t < _count; t++)
        {
            for (int option = layout.Start(t); option < layout.End(t); option++)
            {
                if (masses[option] > 0)
                {
                    Add(t, above[option] & _crossing[t], masses[option]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int t, ulong others, double mass)
    {
        _totals[t] += mass;
        for (ulong rest = others; rest != 0; rest &= rest - 1)
        {
            int row = ((t * _count) + BitOperations.TrailingZeroCount(rest)) * _count;
            foreach (int v in rest.Members())
            {
                _beneath[row + v] += mass;
            }
        }
    }

    /// <summary>For t > u > v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckTriple(int t, int u, int v)
    {
        ulong triple = BitSet.Of(t) | BitSet.Of(u) | BitSet.Of(v);
        double total = _totals[t] + _totals[u] + _totals[v];
        double beneathAll = Both(t, v, u) + Both(u, v, t) + Both(v, u, t);
        double beneathEach = InPair(t, u) + InPair(t, v) + InPair(u, v);
        Check(new CycleLimit(triple, BeneathAll: true), beneathAll, total);
        if (isTransitive)
        {
            Check(new CycleLimit(triple, BeneathAll: false), beneathEach - beneathAll, total);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Check(CycleLimit limit, double counted, double total)
    {
        double excess = counted - (limit.MostShare * total);
        if (excess > LeastExcess)
        {
            _found.Add((limit, excess));
        }
    }

    /// <summary>The mass of each that is beneath the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InPair(int t, int u) => Both(t, u, u) + Both(u, t, t);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Both(int t, int u, int v) => _beneath[(((t * _count) + u) * _count) + v];
}
