using RumTest.Models;
using RumTest.Types;

namespace RumTest.Pricing;

/// <summary>Chooses the pricing method, and builds what its pricers share.</summary>
internal static class PricingPlanner
{
    /// <summary>Up to here a pass over the graph still beats the integer programme, and the graph fits in 2 GB.</summary>
    public const int DefaultMaxStates = 1_000_000;

    /// <summary>Past this a minimum cut is faster than a pass over the graph.</summary>
    public const int DefaultMaxStatesForTwoGoods = 10_000;

    public static PricingPlan Plan(ChoiceModel model, PricingMethod asked, int? maxStates, RunContext context)
    {
        if (asked is not (PricingMethod.Auto or PricingMethod.Graph))
        {
            context.Verbose($"Pricing: {asked}, as asked.");
            return WithoutGraph(model, asked, context);
        }

        PricingMethod fallback = model.TwoGoodRules is null ? PricingMethod.Heuristic : PricingMethod.TwoGoods;
        int limit = maxStates
            ?? (
                asked == PricingMethod.Auto && fallback == PricingMethod.TwoGoods
                    ? DefaultMaxStatesForTwoGoods
                    : DefaultMaxStates
            );
        if (model.BuildGraph(limit, context) is { } graph)
        {
            context.Verbose($"Pricing: Graph, with {graph.StateCount} states and {graph.Arcs.Length} arcs.");
            return PricingPlan.Of(graph);
        }

        if (asked == PricingMethod.Graph)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "GraphTooLarge",
                $"The order graph is past its limit of {limit} states, or as many arcs as that allows. Use -Pricing Auto or {fallback}, or raise -MaxStates."
            );
        }

        context.Verbose($"Pricing: {fallback}, because the order graph is past its limit of {limit} states.");
        return WithoutGraph(model, fallback, context);
    }

    private static PricingPlan WithoutGraph(ChoiceModel model, PricingMethod method, RunContext context)
    {
        if (method == PricingMethod.TwoGoods)
        {
            TwoGoodRules rules = model.TwoGoodRules
                ?? throw new RumTestException(
                    Fault.InvalidArgument,
                    "NotTwoGoods",
                    "-Pricing TwoGoods needs budget lines on exactly two goods. Use -Pricing Auto.",
                    method
                );
            return new PricingPlan(method, () => new MinCutPricer(rules));
        }

        if (method == PricingMethod.Enumerate)
        {
            var list = new ListPricer(model, context);
            return PricingPlan.Pooled(method, model.Layout, () => list);
        }

        OrTools.RequireLoaded($"-Pricing {method}");
        var programme = new OrderingProgramme(model);
        return PricingPlan.Pooled(method, model.Layout, () =>
            method == PricingMethod.Mip
                ? new MipPricer(programme)
                : new InsertionPricer(model.CreateRankingValues(), new MipPricer(programme))
        );
    }
}
