namespace RumTest.Questions;

/// <summary>
/// The inequalities on pairs of menus, and on rings of three menus of two. An event is that all that was chosen lies
/// within a set, so they also hold with ties, and where a choice is only partly known.
/// </summary>
internal sealed class MenuCycles : CycleSystem
{
    private readonly MenuDomain _domain;
    private readonly int[] _menuOf;
    private readonly Dictionary<(int Situation, ulong Set), int> _termOf = [];
    private readonly List<ulong> _setOfTerm = [0];

    /// <param name="menuOf">Per situation, its menu in <paramref name="menus"/>.</param>
    public MenuCycles(Domain domain, MenuDomain menus, int[] menuOf, int maxLength, RunContext context)
        : base(domain.Layout, domain.Situations)
    {
        _domain = menus;
        _menuOf = menuOf;
        ulong[] offered = Array.ConvertAll(menuOf, menu => menus.Menus[menu]);
        for (int a = 0; a < offered.Length; a++)
        {
            context.ThrowIfCancelled();
            for (int b = a + 1; b < offered.Length; b++)
            {
                AddPairs(a, b, offered[a] & offered[b]);
            }

            RequireFew(Cycles.Count, "Test fewer menus.");
        }

        if (maxLength > 2)
        {
            AddRings(Layout.Situations.Where(t => offered[t].Size() == 2).ToLookup(t => offered[t]));
        }
    }

    public override string Noun => "menu";

    public override string WhyEmpty =>
        "It needs two menus that share two alternatives, or three menus such as a b, b c and c a with -MaxLength 3. "
        + "Invoke-KsTest also finds longer cycles.";

    protected override string[] Findings(Cycle cycle, string[] shares) =>
        [
            .. cycle.Terms.Zip(shares, (term, share) =>
                $"{share} chose {Wording.Series([.. _setOfTerm[term].Labels(_domain.Members)])} from "
                    + $"{{{Situations[SituationOfTerm[term]]}}}"
            ),
        ];

    /// <summary>Nobody's best of the shared alternatives is both one of them and another.</summary>
    private void AddPairs(int a, int b, ulong shared)
    {
        if (shared.Size() < 2)
        {
            return;
        }

        foreach (int alternative in shared.Members())
        {
            ulong one = BitSet.Of(alternative);
            Add(Term(a, one), Term(b, shared & ~one));
            if (shared.Size() > 2)
            {
                Add(Term(a, shared & ~one), Term(b, one));
            }
        }

        void Add(int first, int second)
        {
            if (first != NoTerm && second != NoTerm)
            {
                Cycles.Add(new Cycle(first, second, NoTerm, 1));
            }
        }
    }

    /// <summary>Each ring starts at its first alternative, and goes either way round.</summary>
    private void AddRings(ILookup<ulong, int> menusOfTwo)
    {
        int[] all = [.. Enumerable.Range(0, _domain.Members.Count)];
        IEnumerable<Cycle> rings =
            from a in all
            from b in all[(a + 1)..]
            from first in Over(a, b)
            from c in all[(a + 1)..]
            from second in Over(b, c)
            from third in Over(c, a)
            select new Cycle(first, second, third, 2);
        Cycles.AddRange(rings.Take(Limits.Inequalities + 1));
        RequireFew(Cycles.Count, "Add -MaxLength 2, which tests only pairs of menus.");

        IEnumerable<int> Over(int better, int worse) =>
            menusOfTwo[BitSet.Of(better) | BitSet.Of(worse)]
                .Select(t => Term(t, BitSet.Of(better)))
                .Where(term => term != NoTerm);
    }

    /// <summary>No term where no option says that the choice lay within the set.</summary>
    private int Term(int situation, ulong set)
    {
        if (!_termOf.TryGetValue((situation, set), out int term))
        {
            int first = _domain.Layout.Start(_menuOf[situation]);
            ulong[] options = Bits(Layout.Size(situation), option => _domain.ChosenBy(first + option).Within(set));
            if (options.Any(word => word != 0))
            {
                term = AddEvent(situation, options).Term;
                _setOfTerm.Add(set);
            }

            _termOf[(situation, set)] = term;
        }

        return term;
    }
}
