namespace RumTest.TypeSets;

/// <summary>
/// The order graph of menus: an arc ranks an alternative, and earns its score in every menu that holds no earlier one.
/// </summary>
/// <param name="order">Null when every ranking is allowed.</param>
internal class MenuGraphBuilder(MenuDomain menus, int maxStates, RequiredOrder? order = null)
    : OrderGraphBuilder(menus.Layout, maxStates, slotsAdd: true)
{
    private readonly OptionTree[] _trees = Array.ConvertAll(menus.Offers, TreeOf);
    private readonly ulong _all = BitSet.All(menus.Members.Count);

    protected override ulong Next(ulong ranked) => order?.Next(ranked) ?? _all & ~ranked;

    /// <summary>An option is open while all of its menu is within the set that is not ranked yet.</summary>
    protected override int SlotOf(int step, ulong ranked) => CombineOpen(_trees[step], ~ranked);

    /// <summary>An alternative whose menus are all decided counts as ranked, as its place changes nothing.</summary>
    protected override ulong After(ulong ranked)
    {
        ulong unranked = _all & ~ranked;
        ulong undecided = 0;
        for (int t = 0; t < menus.Menus.Length && undecided != unranked; t++)
        {
            ulong menu = menus.Menus[t];
            undecided |= (menu & ranked) == 0 ? menu : 0;
        }

        return _all & ~undecided;
    }

    private static OptionTree TreeOf((ulong Menu, int Option)[] offers) =>
        OptionTree.Of(Array.ConvertAll(offers, offer => (offer.Option, offer.Menu)));
}
