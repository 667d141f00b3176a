namespace RumTest.TypeSets;

/// <summary>On menus, a type is what one strict ranking of the alternatives picks from each.</summary>
internal sealed class MenuRankings(MenuDomain menus)
    : Rankings(menus, new NoCycleRule(menus.Layout, menus.Members.Count, menus.Reveals))
{
    public override Capabilities Capabilities =>
        field ??= Capabilities.Of(Rule) with
        {
            Graph = (maxStates, context) => new MenuGraphBuilder(menus, maxStates).Build(context),
            GraphSearch = fallback => new MenuOrderSearch(menus, Rule, new MenuRankingValues(menus), fallback),
            Inequalities = rule => new MenuInequalities(Layout, menus.Menus, rule.IsTransitive),
            LocalSearch = () => new MenuRankingValues(menus),

            // Over all rankings, each alternative of a menu is equally often the best.
            ExactMean = _ => [.. Layout.Options.Select(at => 1.0 / Layout.Size(at.Situation))],
        };

    public override int[] Sample(ref RandomStream random, RunContext context) => menus.TypeOf(RandomRanking(ref random));

    /// <summary>The option's alternative goes first. That it also comes again later changes no pick.</summary>
    public override int[] SampleThrough(int situation, int option, ref RandomStream random) =>
        menus.TypeOf([menus.AlternativeOf(option), .. RandomRanking(ref random)]);

    private int[] RandomRanking(ref RandomStream random)
    {
        int[] ranking = [.. Enumerable.Range(0, Rule.MemberCount)];
        random.Shuffle<int>(ranking);
        return ranking;
    }
}
