using RumTest.Pricing;

namespace RumTest.Models.Menus;

/// <summary>The order graph of menus: an arc ranks an alternative, and earns its score in every menu that holds no earlier one.</summary>
internal sealed class MenuGraphBuilder(MenuModel model, int maxStates)
    : OrderGraphBuilder(model.Layout, maxStates, slotsAdd: true)
{
    // An option is open while the rest of its menu is within the set that is not ranked yet.
    private readonly OptionTree[] _trees =
    [
        .. model.Offers.Select(offers => OptionTree.Of([.. offers.Select(offer => (offer.Option, offer.Menu))])),
    ];
    private readonly ulong _all = BitSet.All(model.Members.Count);

    protected override ulong Next(ulong ranked) => _all & ~ranked;

    protected override int SlotOf(int member, ulong ranked) => CombineOpen(_trees[member], ~ranked);

    /// <summary>An alternative whose menus are all decided counts as ranked, as its place changes nothing.</summary>
    protected override ulong After(ulong ranked)
    {
        ulong undecided = 0,
            rest = _all & ~ranked;
        for (int t = 0; t < model.Menus.Length && undecided != rest; t++)
        {
            undecided |= (model.Menus[t] & ranked) == 0 ? model.Menus[t] : 0;
        }

        return _all & ~undecided;
    }
}
