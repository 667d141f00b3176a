namespace RumTest.Pricing;

/// <summary>Makes an exact pricer that searches the order graph without storing it.</summary>
/// <param name="fallback">The pricer that it turns to when a search grows too large.</param>
internal delegate IPricer GraphSearch(Lazy<IPricer> fallback);

/// <summary>
/// What a set of types offers to the algorithms. Every set can list its types; the rest is null where it lacks it.
/// </summary>
internal sealed record Capabilities(OptionLayout Layout, Func<RunContext, IEnumerable<int[]>> List)
{
    /// <summary>The types as paths, for exact pricing and the screen. It gives null past so many states.</summary>
    public Func<int, RunContext, OrderGraph?>? Graph { get; init; }

    /// <summary>
    /// The graph of some of the types, for when that of all is large. It can only show that a distance is small.
    /// </summary>
    public Func<int, RunContext, OrderGraph?>? InnerGraph { get; init; }

    public GraphSearch? GraphSearch { get; init; }

    /// <summary>The rules that a minimum cut can solve.</summary>
    public TwoGoodRules? MinCut { get; init; }

    /// <summary>For the integer programme.</summary>
    public NoCycleRule? Rule { get; init; }

    /// <summary>The value of a ranking, for local search. It comes with a <see cref="Rule"/>.</summary>
    public Func<RankingValues>? LocalSearch { get; init; }

    /// <summary>The share of the types that picks each option. It gives null when counting is past its limit.</summary>
    public Func<RunContext, double[]?>? ExactMean { get; init; }

    /// <summary>
    /// Inequalities that every type obeys, which bound a distance without pricing. They follow a <see cref="Rule"/>.
    /// </summary>
    public Func<NoCycleRule, IInequalities>? Inequalities { get; init; }

    public static Capabilities Of(NoCycleRule rule) =>
        new(rule.Layout, context => new PartialType(rule).ListAll(context)) { Rule = rule };
}
