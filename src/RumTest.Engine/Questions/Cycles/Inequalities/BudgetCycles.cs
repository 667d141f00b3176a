namespace RumTest.Questions;

/// <summary>The inequalities on pairs and triples of budgets (Hoderlein and Stoye 2014; Kawaguchi 2017).</summary>
internal sealed class BudgetCycles : CycleSystem
{
    private readonly bool _byPrices;

    /// <param name="crossing">Per budget, those that cross it, rising.</param>
    /// <param name="liesBelow">Takes a budget, one of its options from zero, and another budget.</param>
    public BudgetCycles(
        OptionLayout layout,
        IReadOnlyList<string> periods,
        int[][] crossing,
        Func<int, int, int, bool> liesBelow,
        int maxLength,
        bool byPrices
    )
        : base(layout, periods)
    {
        _byPrices = byPrices;
        Dictionary<int, ChoiceEvent>[] below = [.. periods.Select(_ => new Dictionary<int, ChoiceEvent>())];
        foreach (int t in layout.Situations)
        {
            Cycles.AddRange(
                crossing[t].Where(u => u > t).Select(u => new Cycle(Below(t, u).Term, Below(u, t).Term, NoTerm, 1))
            );
        }

        foreach ((int t, int u, int v) in maxLength > 2 ? Triples(crossing) : [])
        {
            (int Both, int Either) first = AddPair(t, Below(t, u), Below(t, v));
            (int Both, int Either) second = AddPair(u, Below(u, t), Below(u, v));
            (int Both, int Either) third = AddPair(v, Below(v, t), Below(v, u));
            Cycles.Add(new Cycle(first.Either, second.Either, third.Either, 2));
            Cycles.Add(new Cycle(first.Both, second.Both, third.Both, 1));
        }

        ChoiceEvent Below(int own, int other) =>
            below[own].TryGetValue(other, out ChoiceEvent? known)
                ? known
                : below[own][other] = AddEvent(own, Bits(layout.Size(own), option => liesBelow(own, option, other)));
    }

    public override string Noun => "budget";

    public override string WhyEmpty =>
        _byPrices
            ? "No two budgets cross. If the prices are undeflated, divide them by a general price index first."
            : "No two budgets cross. Choose periods in which relative prices change by more than real expenditure does.";

    /// <summary>On patches.</summary>
    /// <param name="budgetOf">Per situation of the layout, its budget among the below-sets.</param>
    public static BudgetCycles On(Domain domain, BelowSets sets, int[] budgetOf, int maxLength)
    {
        int[][] crossing = [.. budgetOf.Select(t => domain.Layout.Situations.Where(u => Cross(t, budgetOf[u])).ToArray())];
        RequireFew(crossing, maxLength);
        return new(
            domain.Layout,
            domain.Situations,
            crossing,
            (t, patch, u) => sets.On(budgetOf[t])[patch].Has(budgetOf[u]),
            maxLength,
            byPrices: false
        );

        bool Cross(int t, int u) => sets.Relevant[t].Has(u) && sets.Relevant[u].Has(t);
    }

    /// <summary>Refuses too many inequalities before any household is placed.</summary>
    public static void RequireFew(int[][] crossing, int maxLength)
    {
        long pairs = crossing.Sum(others => (long)others.Length) / 2;
        RequireFew(pairs, "Cut the data into windows with Select-BudgetWindow.");
        long triples = maxLength > 2 ? Triples(crossing).Take(Limits.Inequalities).Count() : 0;
        RequireFew(pairs + (2 * triples), $"Add -MaxLength 2, which tests only the {pairs:N0} pairs of budgets.");
    }

    protected override string[] Findings(Cycle cycle, string[] shares)
    {
        string[] periods = Array.ConvertAll(cycle.Terms, term => Situations[SituationOfTerm[term]]);
        return
        [
            .. shares.Select(
                (share, k) => $"{share} in {periods[k]} {(k == 0 ? Opening(Others(k)) : $"at {Others(k)}")}"
            ),
        ];

        string Others(int k) =>
            string.Join(
                cycle.Most == 2 ? " or " : " and at ",
                periods.Where((_, other) => other != k).Select(period => $"{period}'s")
            );

        string Opening(string others) =>
            _byPrices
                ? $"would have paid less for their bundle at {others} prices"
                : $"could have afforded their bundle at {others} budget";
    }

    /// <summary>Each triple in which at least two pairs cross, once.</summary>
    private static IEnumerable<(int, int, int)> Triples(int[][] crossing)
    {
        for (int centre = 0; centre < crossing.Length; centre++)
        {
            int[] others = crossing[centre];
            for (int i = 0; i < others.Length; i++)
            {
                for (int j = i + 1; j < others.Length; j++)
                {
                    // When all three pairs cross, each budget is a centre, and the first stands for them.
                    (int u, int v) = (others[i], others[j]);
                    if (centre < u || Array.BinarySearch(crossing[u], v) < 0)
                    {
                        yield return centre < u ? (centre, u, v) : (centre < v ? (u, centre, v) : (u, v, centre));
                    }
                }
            }
        }
    }
}
