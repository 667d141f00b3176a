namespace RumTest.TypeSets;

/// <summary>
/// The order graph with ties: an arc ranks a whole level, and earns its part of every menu that holds no earlier one.
/// </summary>
internal sealed class TieGraphBuilder(MenuDomain menus, RequiredOrder order, int maxStates)
    : MenuGraphBuilder(menus, maxStates, order)
{
    private readonly MenuDomain _menus = menus;

    /// <summary>Its leaves are the menus, so that arcs share the sums over those on which they agree.</summary>
    private readonly OptionTree _tree = OptionTree.Of([.. menus.Menus.Select((menu, t) => (t, menu))]);

    protected override bool RanksLevels => true;

    protected override int SlotOf(int step, ulong ranked) => SumOver(_tree, (ulong)step, ranked);

    /// <summary>The slot of what a level earns in these menus, or -1 when it decides none.</summary>
    private int SumOver(OptionTree tree, ulong level, ulong ranked)
    {
        if ((tree.Required & ranked) != 0 || (tree.Relevant & level) == 0)
        {
            return -1;
        }

        if (tree.Without is null || tree.With is null)
        {
            return _menus.OptionOfSet(tree.Option, level & tree.Relevant);
        }

        long key = (long)(((ranked & tree.Relevant) << 32) | (level & tree.Relevant));
        if (!tree.Slots.TryGetValue(key, out int slot))
        {
            tree.Slots[key] = slot = Combine(SumOver(tree.Without, level, ranked), SumOver(tree.With, level, ranked));
        }

        return slot;
    }
}
