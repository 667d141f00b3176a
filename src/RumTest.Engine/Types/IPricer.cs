namespace RumTest.Types;

/// <summary>How the rational type with the best score is found. Every method is exact.</summary>
public enum PricingMethod
{
    Auto,

    /// <summary>A longest path through the sets of budgets ranked so far.</summary>
    Graph,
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

    /// <summary>
    /// Writes a rational type, as one option index per situation. It is the best one, unless its score is above
    /// <paramref name="enough"/>.
    /// </summary>
    Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation);
}

/// <summary>The pricing method chosen for a model, and the maker of its pricers.</summary>
internal sealed record PricingPlan(PricingMethod Method, Func<IPricer> CreatePricer)
{
    public static PricingPlan Of(OrderGraph graph) => new(PricingMethod.Graph, () => new GraphPricer(graph));
}
