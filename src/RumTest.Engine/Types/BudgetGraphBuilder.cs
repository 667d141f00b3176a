namespace RumTest.Types;

/// <summary>The order graph of budgets: an arc ranks a budget, and earns the best score among its open patches.</summary>
internal sealed class BudgetGraphBuilder(BelowSets sets, int maxStates) : OrderGraphBuilder(sets.Layout, maxStates)
{
    private readonly PatchTree[] _trees = [.. Enumerable.Range(0, sets.BudgetCount)
        .Select(t => PatchTree.Of([.. Enumerable.Range(sets.Layout.Start(t), sets.Layout.Size(t))], sets.OfPatch))];

    private long _remembered;

    protected override long Remembered => _remembered;

    protected override ulong Next(ulong ranked) => sets.OpenBudgets(ranked);

    protected override int SlotOf(int member, ulong ranked) => BestOpen(_trees[member], ranked);

    private int BestOpen(PatchTree tree, ulong ranked)
    {
        if (!tree.Required.Within(ranked))
        {
            return -1;
        }

        if (tree.Without is null || tree.With is null)
        {
            return tree.Patch;
        }

        long key = (long)(ranked & tree.Relevant);
        if (!tree.Slots.TryGetValue(key, out int slot))
        {
            tree.Slots[key] = slot = Combine(BestOpen(tree.Without, ranked), BestOpen(tree.With, ranked));
            _remembered++;
        }

        return slot;
    }

    /// <summary>A budget's patches, halved again and again by one bit, so that states share the maxima of the parts.</summary>
    private sealed record PatchTree(int Patch, ulong Required, ulong Relevant, PatchTree? Without, PatchTree? With)
    {
        public Dictionary<long, int> Slots { get; } = new(WordComparer.Instance);

        public static PatchTree Of(int[] patches, ulong[] below)
        {
            ulong required = ulong.MaxValue, relevant = 0;
            var having = new int[64];
            foreach (int patch in patches)
            {
                (required, relevant) = (required & below[patch], relevant | below[patch]);
                foreach (int member in below[patch].Members())
                {
                    having[member]++;
                }
            }

            if (patches.Length == 1)
            {
                return new PatchTree(patches[0], required, relevant, null, null);
            }

            int bit = Enumerable.Range(0, 64).MinBy(member => Math.Abs((2 * having[member]) - patches.Length));
            PatchTree Part(bool has) => Of(Array.FindAll(patches, patch => below[patch].Has(bit) == has), below);
            return new PatchTree(-1, required, relevant, Part(false), Part(true));
        }
    }
}
