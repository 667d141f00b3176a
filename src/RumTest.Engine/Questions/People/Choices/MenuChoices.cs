namespace RumTest.Questions;

/// <summary>So many choices of one alternative from one menu.</summary>
internal readonly record struct MenuPick(ulong Menu, int Alternative, long Times);

/// <summary>
/// One person's choices from menus. Rankings have no ties, so what was chosen is better than all else on its menu.
/// </summary>
internal sealed class MenuChoices(MenuPick[] picks, IReadOnlyList<string> alternatives) : PersonChoices
{
    public override int Count => picks.Length;

    public override long Times(int t) => picks[t].Times;

    public override string Label(int t)
    {
        (ulong menu, int alternative, long times) = picks[t];
        string label = $"{alternatives[alternative]} from {{{menu.Labels(alternatives)}}}";
        return times == 1 ? label : $"{label} ({times} times)";
    }

    /// <summary>Two choices of one alternative need no step between them, as what leads to one leads to both.</summary>
    public override bool Reveals(int t, int s) => Differ(t, s) && picks[t].Menu.Has(picks[s].Alternative);

    public override bool IsStrict(int t, int s) => Reveals(t, s);

    public override bool Differ(int t, int s) => picks[t].Alternative != picks[s].Alternative;

    /// <summary>It can when a menu holds two alternatives that other choices' menus already link.</summary>
    public override bool GarpCanFail()
    {
        List<ulong> linked = [];
        foreach ((ulong menu, _, long times) in picks)
        {
            bool isRepeated = times > 1 && menu.Size() > 1;
            if (isRepeated || linked.Exists(set => (set & menu).Size() > 1))
            {
                return true;
            }

            ulong joined = linked.Where(set => (set & menu) != 0).Aggregate(menu, (all, set) => all | set);
            linked.RemoveAll(set => (set & menu) != 0);
            linked.Add(joined);
        }

        return false;
    }

    public override bool SarpCanFail() => GarpCanFail();

    /// <summary>It can when two choices have two alternatives in common. A ring of menus is not enough.</summary>
    public override bool WarpCanFail() =>
        picks.Any(pick => pick.Times > 1 && pick.Menu.Size() > 1)
        || picks.Where((pick, t) => picks.Take(t).Any(earlier => (earlier.Menu & pick.Menu).Size() > 1)).Any();

    public override RandomChooser CreateRandomChooser(RunContext context)
    {
        (MenuPick Pick, int[] Members)[] menus =
        [
            .. picks.Where(pick => pick.Menu.Size() > 1).Select(pick => (pick, pick.Menu.ToIndices())),
        ];
        return random => BreaksAtRandom(menus, random);
    }

    /// <summary>Picks each alternative of a menu with the same chance, as often as the person chose from it.</summary>
    private bool BreaksAtRandom((MenuPick Pick, int[] Members)[] menus, RandomStream random)
    {
        Span<ulong> worse = stackalloc ulong[alternatives.Count];
        foreach ((MenuPick pick, int[] members) in menus)
        {
            int chosen = members[random.Next(members.Length)];
            worse[chosen] |= pick.Menu & ~BitSet.Of(chosen);
            for (long again = 1; again < pick.Times; again++)
            {
                if (members[random.Next(members.Length)] != chosen)
                {
                    return true;
                }
            }
        }

        BitSet.CloseTransitively(worse);
        for (int alternative = 0; alternative < worse.Length; alternative++)
        {
            if (worse[alternative].Has(alternative))
            {
                return true;
            }
        }

        return false;
    }
}
