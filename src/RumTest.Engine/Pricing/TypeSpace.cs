namespace RumTest.Pricing;

/// <summary>Makes an exact pricer that searches the order graph without storing it.</summary>
/// <param name="fallback">The pricer that it turns to when a search grows too large.</param>
internal delegate IPricer GraphSearch(Lazy<IPricer> fallback);

/// <summary>
/// All that pricing knows of a model. A type picks one option in each situation, and is rational when one ranking of
/// the members agrees with all that its picks reveal.
/// </summary>
internal abstract class TypeSpace(OptionLayout layout, int memberCount)
{
    public OptionLayout Layout { get; } = layout;

    /// <summary>How many things a rational type ranks, such as budgets or alternatives. At most 64.</summary>
    public int MemberCount { get; } = memberCount;

    /// <summary>Null unless the options lie in rows whose rules a minimum cut can solve.</summary>
    public virtual TwoGoodRules? TwoGoodRules => null;

    /// <summary>
    /// Per option, the situations that it ranks above its own, which gives lower bounds without pricing. Null unless the
    /// members are the situations and a pick reveals just that.
    /// </summary>
    public virtual ulong[]? SituationsAbove => null;

    /// <summary>Null when the model cannot price on a graph that is too large to store.</summary>
    public virtual GraphSearch? GraphSearch => null;

    /// <summary>
    /// What picking an option reveals: each member of one set is ranked above each member of the other.
    /// </summary>
    public abstract (ulong Above, ulong Beneath) Reveals(int situation, int option);

    /// <summary>The graph for exact pricing and the screen. Null when it has more states than this.</summary>
    public abstract OrderGraph? BuildGraph(int maxStates, RunContext context);

    /// <summary>The value of a ranking, for the heuristic and for the certificate's plain search.</summary>
    public abstract RankingValues CreateRankingValues();
}
