namespace RumTest.TypeSets;

/// <summary>
/// Rankings whose choice is known only up to a set: each picks the option that holds its best alternative.
/// </summary>
internal sealed class PartlyObservedTypes : MappedTypes
{
    private readonly MenuDomain _menus;
    private readonly RequiredOrder _order;

    public PartlyObservedTypes(MenuDomain menus, RequiredOrder order)
        : this(menus, order, new MenuDomain([.. menus.Menus.Distinct()], menus.Members)) { }

    /// <param name="seen">The same menus, with every choice in full view.</param>
    private PartlyObservedTypes(MenuDomain menus, RequiredOrder order, MenuDomain seen)
        : base(
            menus,
            order.Chains.Count == 0 ? new MenuRankings(seen) : new PreferRankings(seen, order),
            MapOf(menus, seen)
        ) => (_menus, _order) = (menus, order);

    public override TypeSetLabel Label =>
        _order.Restrict(
            TypeSetLabel.Usual with
            {
                Text = "choices partly known",
                Clauses =
                [
                    new("a choice that lists several alternatives says only that the best was one of them")
                    {
                        Scope = "Types",
                    },
                ],
            }
        );

    public override bool Admits(int[] type) => RevealedLevels.Of(_menus, _order, type) is not null;

    public override LabelList RankingOf(int[] picks) =>
        RevealedLevels.InWords(RevealedLevels.Of(_menus, _order, picks), _menus.Members);

    public override StoredModel Store() => Domain.Store().With(RequiredOrder.StoredPart, _order.Chains);

    private static OptionMap MapOf(MenuDomain menus, MenuDomain seen)
    {
        int[] seenAs = Array.ConvertAll(menus.Menus, menu => Array.IndexOf(seen.Menus, menu));
        return new OptionMap(seen.Layout, menus.Layout, seenAs, (menu, option) =>
            menus.OptionOf(menu, seen.AlternativeOf(option))
        );
    }
}
