namespace RumTest.TypeSets;

/// <summary>On budgets, a type is rational when the budgets that its patches lie below form no cycle.</summary>
internal sealed class BudgetRankings(BudgetDomain budgets)
    : Rankings(budgets, new NoCycleRule(budgets.Layout, budgets.Members.Count, budgets.Reveals))
{
    private readonly TypeSampler _sampler = new(budgets.Sets);

    public BelowSets Sets { get; } = budgets.Sets;

    public override Capabilities Capabilities =>
        field ??= Capabilities.Of(Rule) with
        {
            Graph = (maxStates, context) => new BudgetGraphBuilder(Sets, maxStates).Build(context),
            GraphSearch = fallback => new BudgetOrderSearch(Sets, fallback),
            MinCut = budgets.Slopes is { } slopes ? TwoGoodRules.TryCreate(Layout, Sets.OfPatch, slopes) : null,
            LocalSearch = () => new BudgetRankingValues(Sets),
            ExactMean = context => TypeCounter.TryCreate(Sets, context)?.Mean(context),
            Inequalities = rule => new BudgetInequalities(Layout, Sets.OfPatch, rule.IsTransitive),
        };

    public override int[] Sample(ref RandomStream random, RunContext context) => _sampler.ByRepair(ref random, context);

    public override int[] SampleThrough(int situation, int option, ref RandomStream random) =>
        _sampler.ByRanking(situation, option, ref random);
}
