using System.Numerics;

namespace RumTest.Models.Budgets;

/// <summary>
/// Counts rational types without listing them, by inclusion and exclusion over the sets A of budgets that could all be
/// ranked next: Z(S + A) gains (-1)^(|A|+1) Z(S) times the product of the numbers of open patches on A.
/// </summary>
internal sealed class TypeCounter
{
    public const long MostTerms = 10_000_000;

    private readonly BelowSets _sets;
    private readonly List<ulong> _states;
    private readonly Dictionary<long, int> _indexOf;

    private TypeCounter(BelowSets sets, List<ulong> states, Dictionary<long, int> indexOf) =>
        (_sets, _states, _indexOf) = (sets, states, indexOf);

    /// <summary>Null when the recurrence has more than <see cref="MostTerms"/> terms, which is found before any is summed.</summary>
    public static TypeCounter? TryCreate(BelowSets sets, RunContext context)
    {
        List<ulong> states = [0];
        var indexOf = new Dictionary<long, int>(WordComparer.Instance) { [0] = 0 };
        double terms = 0;
        for (int s = 0; s < states.Count; s++)
        {
            context.ThrowIfCancelled();
            ulong open = sets.OpenBudgets(states[s]);
            if ((terms += Math.ScaleB(1, open.Size()) - 1) > MostTerms)
            {
                return null;
            }

            foreach (int budget in open.Members())
            {
                if (indexOf.TryAdd((long)(states[s] | BitSet.Of(budget)), states.Count))
                {
                    states.Add(states[s] | BitSet.Of(budget));
                }
            }
        }

        return new TypeCounter(sets, states, indexOf);
    }

    public static double Ratio(BigInteger part, BigInteger whole) => Math.ScaleB((double)((part << 900) / whole), -900);

    public BigInteger Count(RunContext context) => Forward(context)[^1];

    /// <summary>
    /// The share of types that pick each patch. Give each patch a weight, so that the count is a polynomial in them:
    /// the types that pick a patch are its derivative, and one backward pass gives all derivatives.
    /// </summary>
    public double[] Mean(RunContext context)
    {
        BigInteger[] before = Forward(context),
            after = new BigInteger[_states.Count],
            picks = new BigInteger[_sets.Layout.OptionCount];
        var byOpenSet = new Dictionary<(int Budget, ulong Ranked), BigInteger>();
        after[^1] = 1;
        for (int s = _states.Count - 2; s >= 0; s--)
        {
            (int Budget, int Patches)[] open = Open(s);
            var derivatives = new BigInteger[open.Length];
            after[s] = -Gather(open, 0, _states[s], BigInteger.One, after, derivatives, context);
            for (int k = 0; k < open.Length; k++)
            {
                (int, ulong) key = (open[k].Budget, _states[s] & _sets.Relevant[open[k].Budget]);
                byOpenSet[key] = byOpenSet.GetValueOrDefault(key) + (before[s] * derivatives[k]);
            }
        }

        foreach (((int budget, ulong ranked), BigInteger types) in byOpenSet)
        {
            context.ThrowIfCancelled();
            for (int patch = _sets.Layout.Start(budget); patch < _sets.Layout.End(budget); patch++)
            {
                if (_sets.OfPatch[patch].Within(ranked))
                {
                    picks[patch] += types;
                }
            }
        }

        return Array.ConvertAll(picks, types => Ratio(types, before[^1]));
    }

    private (int Budget, int Patches)[] Open(int state)
    {
        List<(int, int)> open = [];
        foreach (int budget in _sets.OpenBudgets(_states[state]).Members())
        {
            open.Add((budget, _sets.OpenCount(budget, _states[state])));
        }

        return [.. open];
    }

    private BigInteger[] Forward(RunContext context)
    {
        var counts = new BigInteger[_states.Count];
        counts[0] = 1;
        for (int s = 0; s < _states.Count; s++)
        {
            context.Progress("Counting rational types", s, _states.Count);
            Spread(Open(s), 0, _states[s], -counts[s], counts, context);
        }

        return counts;
    }

    private void Spread(
        (int Budget, int Patches)[] open,
        int from,
        ulong ranked,
        BigInteger term,
        BigInteger[] counts,
        RunContext context
    )
    {
        context.ThrowIfCancelled();
        for (int k = from; k < open.Length; k++)
        {
            ulong next = ranked | BitSet.Of(open[k].Budget);
            BigInteger longer = term * -open[k].Patches;
            counts[_indexOf[(long)next]] += longer;
            Spread(open, k + 1, next, longer, counts, context);
        }
    }

    /// <summary>The sum over non-empty sets A of the later open budgets of (-1)^|A| times their product times after(ranked + A).</summary>
    private BigInteger Gather(
        (int Budget, int Patches)[] open,
        int from,
        ulong ranked,
        BigInteger product,
        BigInteger[] after,
        BigInteger[] derivatives,
        RunContext context
    )
    {
        context.ThrowIfCancelled();
        BigInteger sum = 0;
        for (int k = from; k < open.Length; k++)
        {
            ulong next = ranked | BitSet.Of(open[k].Budget);
            BigInteger rest = after[_indexOf[(long)next]];
            if (k + 1 < open.Length)
            {
                rest += Gather(open, k + 1, next, product * -open[k].Patches, after, derivatives, context);
            }

            derivatives[k] += product * rest;
            sum -= open[k].Patches * rest;
        }

        return sum;
    }
}
