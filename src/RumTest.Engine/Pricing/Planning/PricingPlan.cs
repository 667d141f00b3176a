namespace RumTest.Pricing;

/// <summary>The pricing method chosen for a model, and the maker of its pricers.</summary>
internal sealed record PricingPlan(PricingMethod Method, Func<IPricer> CreatePricer)
{
    /// <summary>Whether a pricer gets faster with use, because it keeps the types that it found.</summary>
    public bool Learns { get; private init; }

    /// <summary>Null unless pricing is on an order graph that is stored.</summary>
    public OrderGraph? Graph { get; private init; }

    /// <summary>The same pricing, of what the types pick in other situations.</summary>
    public PricingPlan Through(OptionMap map) =>
        Graph is null ? this with { CreatePricer = () => map.Push(CreatePricer()) } : Of(map.Push(Graph));

    public static PricingPlan Pooled(PricingMethod method, OptionLayout layout, Func<IPricer> create) =>
        new(method, () => new PooledPricer(layout, create())) { Learns = true };

    public static PricingPlan Of(OrderGraph graph) =>
        new(PricingMethod.Graph, () => new GraphPricer(graph)) { Graph = graph };
}
