namespace RumTest.TypeSets;

/// <summary>
/// The order graph of budgets: an arc ranks a budget, and earns the best score among its open patches.
/// </summary>
internal sealed class BudgetGraphBuilder(BelowSets sets, int maxStates)
    : OrderGraphBuilder(sets.Layout, maxStates, slotsAdd: false)
{
    private readonly OptionTree[] _trees = [.. Enumerable.Range(0, sets.BudgetCount).Select(t => TreeOf(sets, t))];

    protected override ulong Next(ulong ranked) => sets.OpenBudgets(ranked);

    protected override int SlotOf(int step, ulong ranked) => CombineOpen(_trees[step], ranked);

    private static OptionTree TreeOf(BelowSets sets, int budget)
    {
        IEnumerable<int> patches = Enumerable.Range(sets.Layout.Start(budget), sets.Layout.Size(budget));
        return OptionTree.Of([.. patches.Select(patch => (patch, sets.OfPatch[patch]))]);
    }
}
