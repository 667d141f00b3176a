namespace RumTest.Pricing;

/// <summary>Chooses the pricing method, and builds what its pricers share.</summary>
internal static class PricingPlanner
{
    /// <summary>
    /// Up to here a pass over the graph still beats the integer programme, and the graph fits in 2 GB.
    /// </summary>
    public const int DefaultMaxStates = 1_000_000;

    /// <summary>Past this a minimum cut is faster than a pass over the graph.</summary>
    public const int DefaultMaxStatesForTwoGoods = 10_000;

    /// <summary>A larger graph is too large for the screen, and takes longer to build than to search a few times.</summary>
    private const int MostStatesBeforeSearch = 100_000;

    public static PricingPlan Plan(Capabilities types, PricingMethod asked, int? maxStates, RunContext context)
    {
        if (asked is not (PricingMethod.Auto or PricingMethod.Graph))
        {
            context.Verbose($"Pricing: {asked}, as asked.");
            return WithoutGraph(types, asked, context);
        }

        PricingMethod fallback = types.MinCut is null ? PricingMethod.Heuristic : PricingMethod.TwoGoods;
        bool mayUseMinCut = asked == PricingMethod.Auto && fallback == PricingMethod.TwoGoods;
        GraphSearch? search = maxStates is null && !mayUseMinCut ? types.GraphSearch : null;
        int usualLimit = search is null ? DefaultMaxStates : MostStatesBeforeSearch;
        int limit = maxStates ?? (mayUseMinCut ? DefaultMaxStatesForTwoGoods : usualLimit);
        if (GraphIfItFits(types, limit, context) is { } graph)
        {
            context.Verbose($"Pricing: Graph, with {graph.StateCount} states and {graph.Arcs.Length} arcs.");
            return PricingPlan.Of(graph);
        }

        if (search is not null)
        {
            context.Verbose($"Pricing: Graph, searched and not stored, because it has more than {limit} states.");
            return new PricingPlan(PricingMethod.Graph, () => search(MipWhenNeeded(types)));
        }

        if (asked == PricingMethod.Graph)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "GraphTooLarge",
                $"The order graph is past its limit of {limit} states, or as many arcs as that allows. "
                    + $"Use -Pricing Auto or {fallback}, or raise -MaxStates."
            );
        }

        context.Verbose($"Pricing: {fallback}, because the order graph is past its limit of {limit} states.");
        return WithoutGraph(types, fallback, context);
    }

    /// <summary>Every other method needs less memory than a large graph.</summary>
    private static OrderGraph? GraphIfItFits(Capabilities types, int limit, RunContext context)
    {
        try
        {
            return types.Graph?.Invoke(limit, context);
        }
        catch (OutOfMemoryException)
        {
            context.Verbose("The order graph does not fit in the memory that this process may use.");
            return null;
        }
    }

    private static Lazy<IPricer> MipWhenNeeded(Capabilities types) =>
        new(() =>
        {
            OrTools.RequireLoaded("Pricing past the limit of the graph's search");
            return new MipPricer(new OrderingProgramme(types.Rule!));
        });

    private static PricingPlan WithoutGraph(Capabilities types, PricingMethod method, RunContext context)
    {
        if (method == PricingMethod.TwoGoods)
        {
            TwoGoodRules rules = types.MinCut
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
            var list = new ListPricer(types.List(context));
            return PricingPlan.Pooled(method, types.Layout, () => list);
        }

        OrTools.RequireLoaded($"-Pricing {method}");
        var programme = new OrderingProgramme(types.Rule!);
        return PricingPlan.Pooled(method, types.Layout, () =>
            method == PricingMethod.Mip
                ? new MipPricer(programme)
                : new InsertionPricer(types.LocalSearch!(), new MipPricer(programme))
        );
    }
}
