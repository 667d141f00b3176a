using System.Numerics;

namespace RumTest.TypeSets;

/// <summary>
/// Counts rational types without listing them, by inclusion and exclusion over the sets A of budgets that could all be
/// ranked next: Z(S + A) gains (-1)^(|A|+1) Z(S) times the product of the numbers of open patches on A.
/// </summary>
internal sealed class TypeCounter
{
    public const long MostTerms = 10_000_000;

    /// <summary>The binary places kept when counts are divided: nearly as many as a double's range allows.</summary>
    private const int RatioBits = 900;

    private readonly BelowSets _sets;
    private readonly List<ulong> _states;
    private readonly Dictionary<long, int> _indexOf;

    private TypeCounter(BelowSets sets, List<ulong> states, Dictionary<long, int> indexOf)
    {
        _sets = sets;
        _states = states;
        _indexOf = indexOf;
    }

    /// <summary>
    /// Null when the recurrence has more than <see cref="MostTerms"/> terms, which is found before any is summed.
    /// </summary>
    public static TypeCounter? TryCreate(BelowSets sets, RunContext context)
    {
        List<ulong> states = [0];
        var indexOf = new Dictionary<long, int>(WordComparer.Instance) { [0] = 0 };
        double terms = 0;
        for (int s = 0; s < states.Count; s++)
        {
            context.ThrowIfCancelled();
            ulong open = sets.OpenBudgets(states[s]);

            // A state has a term for each non-empty set of its open budgets.
            terms += Math.ScaleB(1, open.Size()) - 1;
            if (terms > MostTerms)
            {
                return null;
            }

            foreach (int budget in open.Members())
            {
                ulong next = states[s] | BitSet.Of(budget);
                if (indexOf.TryAdd((long)next, states.Count))
                {
                    states.Add(next);
                }
            }
        }

        return new TypeCounter(sets, states, indexOf);
    }

    /// <summary>The quotient of two counts, each of which may be too large for a double.</summary>
    public static double Ratio(BigInteger part, BigInteger whole)
    {
        BigInteger scaled = (part << RatioBits) / whole;
        return Math.ScaleB((double)scaled, -RatioBits);
    }

    public BigInteger Count(RunContext context) => Forward(context)[^1];

    /// <summary>
    /// The share of types that pick each patch. Give each patch a weight, so that the count is a polynomial in them:
    /// the types that pick a patch are its derivative, and one backward pass gives all derivatives.
    /// </summary>
    public double[] Mean(RunContext context)
    {
        BigInteger[] before = Forward(context);
        var after = new BigInteger[_states.Count];
        var picks = new BigInteger[_sets.Layout.OptionCount];

        // States that open the same patches of a budget are summed first, and spread over those patches once.
        var byOpenSet = new Dictionary<(int Budget, ulong Ranked), BigInteger>();
        after[^1] = 1;
        for (int s = _states.Count - 2; s >= 0; s--)
        {
            (int Budget, int Patches)[] open = Open(s);
            var derivatives = new BigInteger[open.Length];
            after[s] = -Gather(open, 0, _states[s], BigInteger.One, after, derivatives, context);
            for (int k = 0; k < open.Length; k++)
            {
                int budget = open[k].Budget;
                (int, ulong) key = (budget, _states[s] & _sets.Relevant[budget]);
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

    /// <summary>The budgets that can be ranked next, each with its number of open patches.</summary>
    private (int Budget, int Patches)[] Open(int state)
    {
        List<(int, int)> open = [];
        foreach (int budget in _sets.OpenBudgets(_states[state]).Members())
        {
            open.Add((budget, _sets.OpenCount(budget, _states[state])));
        }

        return [.. open];
    }

    /// <summary>Z of every state. The last is the number of rational types.</summary>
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

    /// <summary>Adds a state's term to Z(ranked + A), for each non-empty set A of the later open budgets.</summary>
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

    /// <summary>
    /// The sum over non-empty sets A of the later open budgets of (-1)^|A| times their product times after(ranked + A).
    /// </summary>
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
