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
            ? Rational(domain)
            : PreferRankings.Restore(stored, Restore)
                ?? WarpTypes.Restore(stored, Restore)
                ?? ListedTypes.Restore(stored, Restore);

    private static TypeSet On(Domain domain, TypeRequest? asked) =>
        asked switch
        {
            { Prefer: { } chains } => PreferRankings.On(domain, chains),
            { Axiom: Axiom.Warp } => new WarpTypes(Rational(domain)),
            _ => Rational(domain),
        };

    private static Rankings Rational(Domain domain) =>
        domain is BudgetDomain budgets ? new BudgetRankings(budgets) : new MenuRankings((MenuDomain)domain);
}
