namespace RumTest.Types;

/// <summary>Choice on budgets. A type is rational when the budgets that its patches lie below form no cycle.</summary>
internal sealed class BudgetModel(BelowSets sets) : ChoiceModel(sets.Layout)
{
    private readonly TypeSampler _sampler = new(sets);

    public BelowSets Sets => sets;

    public override PricingPlan PlanPricing(PricingMethod asked, int maxStates, RunContext context)
    {
        OrderGraph graph = new BudgetGraphBuilder(sets, maxStates).Build(context) ?? throw new RumTestException(
            Fault.LimitExceeded,
            "GraphTooLarge",
            $"The order graph has more than {maxStates} states. Use fewer periods, or raise -MaxStates.");
        context.Verbose($"Pricing: Graph, with {graph.StateCount} states and {graph.Arcs.Length} arcs.");
        return PricingPlan.Of(graph);
    }

    public override double[]? ExactMean(RunContext context) => TypeCounter.TryCreate(sets, context)?.Mean(context);

    protected override int[] SampleType(ref RandomStream random, RunContext context) => _sampler.ByRepair(ref random, context);

    protected override int[] SampleTypeThrough(int situation, int option, ref RandomStream random) => _sampler.ByRanking(situation, option, ref random);
}
