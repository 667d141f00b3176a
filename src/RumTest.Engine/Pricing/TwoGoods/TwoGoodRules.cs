namespace RumTest.Pricing;

/// <summary>
/// Rationality on two goods, where every cycle holds a cycle of two. A budget's patches lie in a row, by their share
/// of the first good. With a variable for "picks this place or one further right", every rule is an implication.
/// </summary>
internal sealed class TwoGoodRules
{
    private TwoGoodRules(OptionLayout layout, int[] patchAt, List<Crossing> crossings) =>
        (Layout, PatchAt, Crossings) = (layout, patchAt, crossings);

    public OptionLayout Layout { get; }

    /// <summary>The patch at each place. A budget's places have the same indices as its patches.</summary>
    public int[] PatchAt { get; }

    public List<Crossing> Crossings { get; }

    /// <summary>Null when the patches do not lie in rows, which only a very wide tie tolerance can cause.</summary>
    public static TwoGoodRules? TryCreate(OptionLayout layout, ulong[] belowSets, double[] slopes)
    {
        int[] budgets = [.. Enumerable.Range(0, slopes.Length)];
        int[][] rows = Array.ConvertAll(budgets, t =>
        {
            ulong flatter = budgets.Where(u => slopes[u] < slopes[t]).Aggregate(0UL, (set, u) => set | BitSet.Of(u));
            return Enumerable
                .Range(layout.Start(t), layout.Size(t))
                .OrderBy(patch => (belowSets[patch] & flatter).Size() - (belowSets[patch] & ~flatter).Size())
                .ToArray();
        });

        List<Crossing> crossings = [];
        foreach ((int steep, int flat) in from t in budgets from u in budgets where slopes[u] < slopes[t] select (t, u))
        {
            bool[] onSteep = Array.ConvertAll(rows[steep], patch => belowSets[patch].Has(flat)),
                onFlat = Array.ConvertAll(rows[flat], patch => belowSets[patch].Has(steep));
            int right = onSteep.Count(below => below),
                left = onFlat.Count(below => below);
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

    /// <summary>A pick at place <paramref name="From"/> or later on the steep budget needs one at <paramref name="To"/> or later on the flat.</summary>
    public readonly record struct Crossing(int Steep, int From, int Flat, int To);
}
