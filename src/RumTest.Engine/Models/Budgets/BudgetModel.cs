using RumTest.Patches;
using RumTest.Pricing;

namespace RumTest.Models.Budgets;

/// <summary>Choice on budgets. A type is rational when the budgets that its patches lie below form no cycle.</summary>
/// <param name="slopes">With two goods, each budget's first price over its second; else null.</param>
internal sealed class BudgetModel(BelowSets sets, IReadOnlyList<string> periods, double[]? slopes)
    : ChoiceModel(sets.Layout, periods, periods)
{
    private readonly TypeSampler _sampler = new(sets);

    public BelowSets Sets => sets;

    public double[]? Slopes => slopes;

    public override TwoGoodRules? TwoGoodRules =>
        slopes is null ? null : field ??= TwoGoodRules.TryCreate(sets.Layout, sets.OfPatch, slopes);

    public static BudgetModel Of(PatchSet patches) =>
        new(
            BelowSets.Of(patches),
            patches.Periods,
            patches.GoodCount == 2
                ? Array.ConvertAll(patches.Budgets, budget => budget.Prices[0] / budget.Prices[1])
                : null
        );

    public override (ulong Above, ulong Beneath) Reveals(int situation, int option) =>
        (sets.OfPatch[option], BitSet.Of(situation));

    public override string Describe(int situation, int option) =>
        sets.OfPatch[option] == 0 ? "below none" : $"below {sets.OfPatch[option].Labels(Members)}";

    public override OrderGraph? BuildGraph(int maxStates, RunContext context) =>
        new BudgetGraphBuilder(sets, maxStates).Build(context);

    public override RankingValues CreateRankingValues() => new BudgetRankingValues(sets);

    public override double[]? ExactMean(RunContext context) => TypeCounter.TryCreate(sets, context)?.Mean(context);

    protected override int[] SampleType(ref RandomStream random, RunContext context) =>
        _sampler.ByRepair(ref random, context);

    protected override int[] SampleTypeThrough(int situation, int option, ref RandomStream random) =>
        _sampler.ByRanking(situation, option, ref random);
}
