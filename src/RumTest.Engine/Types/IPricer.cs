namespace RumTest.Types;

/// <summary>How the rational type with the best score is found. Every method is exact.</summary>
public enum PricingMethod
{
    Auto,

    /// <summary>A longest path through the sets of budgets ranked so far.</summary>
    Graph,

    /// <summary>A minimum cut, for two goods.</summary>
    TwoGoods,

    /// <summary>Best insertion, then the integer programme when that finds nothing: the paper's algorithm 2.</summary>
    Heuristic,

    /// <summary>The paper's integer programme.</summary>
    Mip,

    /// <summary>A list of all rational types, as in Kitamura and Stoye.</summary>
    Enumerate,
}

/// <param name="Score">The score of the type that was written.</param>
/// <param name="Ceiling">A proven bound on the score of every rational type; infinite when there is none.</param>
internal readonly record struct Priced(double Score, double Ceiling)
{
    public static Priced Exact(double score) => new(score, score);
}

/// <summary>All that the projection knows of a model: which rational type scores best. Each thread has its own.</summary>
internal interface IPricer
{
    /// <summary>Whether a call costs so little, beside a step of the master, that several per step pay off.</summary>
    bool IsCheap => false;

    /// <summary>Forgets what earlier calls taught it, so that the next results do not depend on which thread made them.</summary>
    void Reset()
    {
    }

    /// <summary>
    /// Writes a rational type, as one option index per situation. It is the best one, unless its score is above
    /// <paramref name="enough"/>.
    /// </summary>
    Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation);
}

internal static class PricerExtensions
{
    /// <summary>The best type, as nothing short of that is enough.</summary>
    public static int[] Best(this IPricer pricer, double[] scores, int situations, RunContext context)
    {
        var type = new int[situations];
        pricer.Price(scores, double.PositiveInfinity, type, context.Cancellation);
        return type;
    }
}

/// <summary>The pricing method chosen for a model, and the maker of its pricers.</summary>
internal sealed record PricingPlan(PricingMethod Method, Func<IPricer> CreatePricer)
{
    /// <summary>Whether a pricer gets faster with use, because it keeps the types that it found.</summary>
    public bool Learns { get; private init; }

    /// <summary>Null unless pricing is on the order graph.</summary>
    public OrderGraph? Graph { get; private init; }

    public static PricingPlan Pooled(PricingMethod method, OptionLayout layout, Func<IPricer> create) =>
        new(method, () => new PooledPricer(layout, create())) { Learns = true };

    public static PricingPlan Of(OrderGraph graph) => new(PricingMethod.Graph, () => new GraphPricer(graph)) { Graph = graph };
}
