namespace RumTest.TypeSets;

/// <summary>
/// Finds a ranking that explains a type's picks from menus, by plain code that shares nothing with pricing.
/// </summary>
internal static class RevealedLevels
{
    /// <summary>
    /// Sets of equally good alternatives, the best first. Without ties each has one. Null when there is no such ranking.
    /// </summary>
    public static ulong[]? Of(MenuDomain menus, RequiredOrder order, int[] picks)
    {
        List<ulong> levels = [];
        for (ulong rest = BitSet.All(menus.Members.Count); rest != 0; rest &= ~levels[^1])
        {
            // A menu is undecided while none of it is ranked. What it holds but does not pick cannot be next.
            int[] undecided = [.. menus.Layout.Situations.Where(menu => menus.Menus[menu].Within(rest))];
            ulong beaten = undecided.Aggregate(0UL, (all, menu) =>
                all | (menus.Menus[menu] & ~menus.ChosenBy(picks[menu]))
            );
            ulong level = order.Next(~rest) & ~beaten;
            if (menus.Several == SeveralChosen.Tied)
            {
                level = WithWholeTies(level, Array.ConvertAll(undecided, menu => menus.ChosenBy(picks[menu])));
            }

            if (level == 0)
            {
                return null;
            }

            levels.Add(menus.Several == SeveralChosen.Tied ? level : BitSet.Of(level.First()));
        }

        return [.. levels];
    }

    /// <summary>The levels in words, as in "a ~ b". Empty for none.</summary>
    public static LabelList InWords(ulong[]? levels, IReadOnlyList<string> alternatives) =>
        new((levels ?? []).Select(level => string.Join(" ~ ", level.Labels(alternatives))));

    /// <summary>The largest part of a level that holds all of each tie, or none of it.</summary>
    private static ulong WithWholeTies(ulong level, ulong[] ties)
    {
        while (Array.Find(ties, tie => (tie & level) != 0 && !tie.Within(level)) is ulong split and not 0)
        {
            level &= ~split;
        }

        return level;
    }
}
