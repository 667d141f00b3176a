namespace RumTest.Pricing;

/// <summary>
/// Rationality on two goods, where every cycle holds a cycle of two. A budget's patches lie in a row, by their share
/// of the first good. With a variable for "picks this place or one further right", every rule is an implication.
/// </summary>
internal sealed class TwoGoodRules
{
    private TwoGoodRules(OptionLayout layout, int[] patchAt, List<Crossing> crossings)
    {
        Layout = layout;
        PatchAt = patchAt;
        Crossings = crossings;
    }

    public OptionLayout Layout { get; }

    /// <summary>The patch at each place. A budget's places have the same indices as its patches.</summary>
    public int[] PatchAt { get; }

    public List<Crossing> Crossings { get; }

    /// <summary>Null when the patches do not lie in rows, which only a very wide tie tolerance can cause.</summary>
    public static TwoGoodRules? TryCreate(OptionLayout layout, ulong[] belowSets, double[] slopes)
    {
        int[] budgets = [.. Enumerable.Range(0, slopes.Length)];
        int[][] rows = Array.ConvertAll(budgets, t => RowOf(layout, belowSets, slopes, t));
        IEnumerable<(int, int)> steepAndFlat = budgets.SelectMany(t => Flatter(slopes, t).Select(u => (t, u)));

        List<Crossing> crossings = [];
        foreach ((int steep, int flat) in steepAndFlat)
        {
            // Patches below the other budget must be the right end of the steep row, and the left end of the flat one.
            bool[] onSteep = Array.ConvertAll(rows[steep], patch => belowSets[patch].Has(flat));
            bool[] onFlat = Array.ConvertAll(rows[flat], patch => belowSets[patch].Has(steep));
            int right = onSteep.Count(below => below);
            int left = onFlat.Count(below => below);
            if (onSteep.AsSpan(^right).Contains(false) || onFlat.AsSpan(..left).Contains(false))
            {
                return null;
            }

            if (right > 0 && left > 0)
            {
                crossings.Add(new Crossing(steep, layout.End(steep) - right, flat, layout.Start(flat) + left));
            }
        }

        return new TwoGoodRules(layout, [.. rows.SelectMany(row => row)], crossings);
    }

    private static IEnumerable<int> Flatter(double[] slopes, int budget) =>
        Enumerable.Range(0, slopes.Length).Where(other => slopes[other] < slopes[budget]);

    /// <summary>
    /// A budget's patches from left to right: each step goes below a flatter budget or above a steeper one.
    /// </summary>
    private static int[] RowOf(OptionLayout layout, ulong[] belowSets, double[] slopes, int budget)
    {
        ulong flatter = Flatter(slopes, budget).Aggregate(0UL, (set, other) => set | BitSet.Of(other));
        IEnumerable<int> patches = Enumerable.Range(layout.Start(budget), layout.Size(budget));
        return [.. patches.OrderBy(patch => Position(belowSets[patch]))];

        int Position(ulong below) => (below & flatter).Size() - (below & ~flatter).Size();
    }

    /// <summary>
    /// A pick at place <paramref name="From"/> or later on the steep budget needs one at <paramref name="To"/> or later
    /// on the flat.
    /// </summary>
    public readonly record struct Crossing(int Steep, int From, int Flat, int To);
}
