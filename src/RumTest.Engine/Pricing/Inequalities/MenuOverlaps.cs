namespace RumTest.Pricing;

/// <summary>The menus among which choices can form a short cycle.</summary>
internal static class MenuOverlaps
{
    /// <summary>Every two menus that share at least two alternatives.</summary>
    public static IEnumerable<(int First, int Second)> Pairs(ulong[] menus)
    {
        for (int second = 0; second < menus.Length; second++)
        {
            for (int first = 0; first < second; first++)
            {
                if ((menus[first] & menus[second]).Size() > 1)
                {
                    yield return (first, second);
                }
            }
        }
    }

    /// <summary>For every three alternatives a, b and c in rising order, the menus that are their three pairs.</summary>
    public static IEnumerable<(int AB, int BC, int AC)> Triangles(ulong[] menus)
    {
        int[] pairs = [.. Enumerable.Range(0, menus.Length).Where(menu => menus[menu].Size() == 2)];
        ILookup<ulong, int> byLeast = pairs.ToLookup(menu => BitSet.Of(menus[menu].First()));
        ILookup<ulong, int> byMembers = pairs.ToLookup(menu => menus[menu]);
        return
            from ab in pairs
            from bc in byLeast[menus[ab] & (menus[ab] - 1)]
            from ac in byMembers[menus[ab] ^ menus[bc]]
            select (ab, bc, ac);
    }
}
