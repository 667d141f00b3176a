namespace RumTest.TypeSets;

/// <summary>The rankings of alternatives that keep some required preferences.</summary>
internal sealed class PreferRankings(MenuDomain menus, RequiredOrder order)
    : Rankings(menus, new NoCycleRule(menus.Layout, menus.Members.Count, menus.Reveals) { RequiredAbove = order.Above })
{
    /// <summary>The stored part that holds those of the menus.</summary>
    private const string BasisPart = "preferring";

    public override TypeSetLabel Label { get; } = order.Restrict(TypeSetLabel.Usual);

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
            ? On(usual.Domain, stored.Read<string[]>(RequiredOrder.StoredPart)!)
            : null;

    public override StoredModel Store() => Domain.Store().Wrap(BasisPart).With(RequiredOrder.StoredPart, order.Chains);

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
}
