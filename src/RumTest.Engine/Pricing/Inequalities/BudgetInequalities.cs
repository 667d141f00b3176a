using System.Numerics;
using System.Runtime.CompilerServices;

namespace RumTest.Pricing;

/// <summary>The inequalities on pairs and triples of budgets (Hoderlein and Stoye 2014; Kawaguchi 2017).</summary>
/// <param name="above">Per option, the situations that it ranks above its own.</param>
/// <param name="isTransitive">Whether cycles of three are forbidden too.</param>
internal sealed class BudgetInequalities(OptionLayout layout, ulong[] above, bool isTransitive) : IInequalities
{
    private readonly int _count = layout.SituationCount;
    private readonly double[] _totals = new double[layout.SituationCount];

    /// <summary>At (t, u, v), where u is at most v: the mass of t that is beneath both u and v.</summary>
    private readonly double[] _beneath = new double[(int)Math.Pow(layout.SituationCount, 3)];

    /// <summary>
    /// Per situation, the others that it can be both above and beneath. Only they can be in its cycles of two.
    /// </summary>
    private readonly ulong[] _crossing = Crossing(layout, above);

    private List<(Inequality Rule, double Excess)> _found = [];

    public ulong[] Marks => above;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindBroken(ReadOnlySpan<double> masses, List<(Inequality Rule, double Excess)> found)
    {
        Tabulate(masses);
        _found = found;
        for (int t = 0; t < _count; t++)
        {
            foreach (int u in (_crossing[t] & BitSet.All(t)).Members())
            {
                Check(BitSet.Of(t) | BitSet.Of(u), belowAll: true, InPair(t, u) - ((_totals[t] + _totals[u]) / 2));
                foreach (int v in (_crossing[t] & _crossing[u] & BitSet.All(u)).Members())
                {
                    CheckTriple(t, u, v);
                }
            }
        }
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
        Check(triple, belowAll: true, beneathAll - (total / 3));
        if (isTransitive)
        {
            Check(triple, belowAll: false, beneathEach - beneathAll - (2 * total / 3));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Check(ulong group, bool belowAll, double excess)
    {
        if (excess > IInequalities.LeastExcess)
        {
            _found.Add((RuleOn(group, belowAll), excess));
        }
    }

    /// <summary>
    /// The budget that is ranked first is below none of the others, and only the last can be below them all.
    /// </summary>
    private static Inequality RuleOn(ulong group, bool belowAll)
    {
        ulong afterFirst = group & (group - 1);
        ulong afterSecond = afterFirst & (afterFirst - 1);
        Term? third = afterSecond == 0 ? null : TermOf(afterSecond.First());
        return new Inequality(TermOf(group.First()), TermOf(afterFirst.First()), third, belowAll, belowAll ? 1 : 2);

        Term TermOf(int budget) => new(budget, group & ~BitSet.Of(budget));
    }

    /// <summary>The mass of each that is beneath the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InPair(int t, int u) => Both(t, u, u) + Both(u, t, t);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Both(int t, int u, int v) => _beneath[(((t * _count) + u) * _count) + v];
}
