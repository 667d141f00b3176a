namespace RumTest.Catalogue;

/// <summary>The one place that lists the sets of types.</summary>
internal static class TypeSetCatalogue
{
    /// <summary>The set that was asked for, which is that of all rational types for null.</summary>
    public static TypeSet Types(this TestDesign design, TypeRequest? asked, RunContext context)
    {
        TypeSet types = On(design.Domain, asked);
        return asked?.Listed is { } listed
            ? new TypeMatcher(types, design.Describe(new TestOptions()).Model).Match(listed, context)
            : types;
    }

    /// <summary>Null when no set of this release has that stored form.</summary>
    public static TypeSet? Restore(StoredModel stored) =>
        DomainCatalogue.Restore(stored) is { } domain
            ? On(domain, new TypeRequest { Prefer = stored.Read<string[]>(RequiredOrder.StoredPart) })
            : PreferRankings.Restore(stored, Restore)
                ?? WarpTypes.Restore(stored, Restore)
                ?? ListedTypes.Restore(stored, Restore)
                ?? JoinedTypes.Restore(stored, Restore);

    public static TypeSet Only(TypeSet basis, IEnumerable<int[]> types) => new ListedTypes(basis, types);

    /// <summary>The set that was asked for, but for any list.</summary>
    public static TypeSet On(Domain domain, TypeRequest? asked) =>
        (domain, asked) switch
        {
            (JoinedDomain joined, _) => new JoinedTypes(joined, On(joined.Distinct.Domain, asked)),
            (MenuDomain { Several: not null }, { Axiom: Axiom.Warp }) => throw TypeRequest.InvalidType(
                "-Axiom Warp takes one alternative per choice, and these data have -SeveralChosen. "
                    + "Leave it out, or use Invoke-CycleTest -MaxLength 2."
            ),
            (MenuDomain { Several: SeveralChosen.OneOf } menus, _) => new PartlyObservedTypes(
                menus,
                new(asked?.Prefer ?? [], menus.Members)
            ),
            (MenuDomain { Several: SeveralChosen.Tied } menus, _) => new TiedRankings(
                menus,
                new(asked?.Prefer ?? [], menus.Members)
            ),
            (_, { Prefer: { } chains }) => PreferRankings.On(domain, chains),
            (_, { Axiom: Axiom.Warp }) => new WarpTypes(Rational(domain)),
            _ => Rational(domain),
        };

    private static Rankings Rational(Domain domain) =>
        domain is BudgetDomain budgets ? new BudgetRankings(budgets) : new MenuRankings((MenuDomain)domain);
}
