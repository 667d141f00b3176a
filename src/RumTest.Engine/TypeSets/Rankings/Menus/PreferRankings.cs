namespace RumTest.TypeSets;

/// <summary>The rankings of alternatives that keep some required preferences.</summary>
internal sealed class PreferRankings(MenuDomain menus, RequiredOrder order)
    : Rankings(menus, new NoCycleRule(menus.Layout, menus.Members.Count, menus.Reveals) { RequiredAbove = order.Above })
{
    /// <summary>The stored parts: those of the menus, and the chains of preferences.</summary>
    private const string BasisPart = "preferring";
    private const string ChainsPart = "prefer";

    public override TypeSetLabel Label { get; } = LabelOf(string.Join(", ", order.Chains));

    public override Capabilities Capabilities =>
        field ??= Capabilities.Of(Rule) with
        {
            Graph = (maxStates, context) => new MenuGraphBuilder(menus, maxStates, order).Build(context),
            GraphSearch = fallback => new MenuOrderSearch(menus, Rule, Values(), fallback),
            Inequalities = rule => new MenuInequalities(Layout, menus.Menus, rule.IsTransitive),
            LocalSearch = Values,
            ExactMean = context => RankingCounter.Mean(menus, order, context),
        };

    /// <summary>A required preference can take part in a cycle just as a menu of two can.</summary>
    public override bool AllowsEveryType => !MenuDomain.FormARing([.. menus.Menus, .. order.Pairs], Rule.MemberCount);

    /// <param name="chains">Such as "a>c>e".</param>
    public static PreferRankings On(Domain domain, IReadOnlyList<string> chains) =>
        domain is MenuDomain menus
            ? new PreferRankings(menus, new RequiredOrder(chains, menus.Members))
            : throw TypeRequest.InvalidPrefer(
                $"-Prefer is for choices from menus, and these are from {domain.Words.Situation}s. "
                    + "Filter the output of Get-RationalType, and give that to -Type."
            );

    /// <summary>Null when the stored types have no required preferences.</summary>
    public static TypeSet? Restore(StoredModel stored, Func<StoredModel, TypeSet?> restore) =>
        stored.Unwrap(BasisPart) is { } inner && restore(inner) is { } usual
            ? On(usual.Domain, stored.Read<string[]>(ChainsPart)!)
            : null;

    public override StoredModel Store() => Domain.Store().Wrap(BasisPart).With(ChainsPart, order.Chains);

    public override bool CanPick(int situation, int option) =>
        (order.Above[menus.AlternativeOf(option)] & menus.Menus[situation]) == 0;

    public override int[] Sample(ref RandomStream random, RunContext context) =>
        menus.TypeOf(order.RandomRanking(first: 0, ref random));

    public override int[] SampleThrough(int situation, int option, ref RandomStream random)
    {
        int alternative = menus.AlternativeOf(option);
        return menus.TypeOf(order.RandomRanking(order.Above[alternative] | BitSet.Of(alternative), ref random));
    }

    private PreferRankingValues Values() => new(new MenuRankingValues(menus), order);

    private static TypeSetLabel LabelOf(string chains) =>
        new($"prefer {chains}", $"Rationality with {chains}")
        {
            Prefer = chains,
            Clauses = [new("every type must have the preferences {0}", chains) { Scope = "Types" }],
            Cautions = [TypeSetLabel.OnFewerTypes],
        };
}
