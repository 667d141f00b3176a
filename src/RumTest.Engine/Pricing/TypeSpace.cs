namespace RumTest.Pricing;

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
    /// What picking an option reveals: each member of one set is ranked above each member of the other.
    /// </summary>
    public abstract (ulong Above, ulong Beneath) Reveals(int situation, int option);

    /// <summary>The graph for exact pricing and the screen. Null when it has more states than this.</summary>
    public abstract OrderGraph? BuildGraph(int maxStates, RunContext context);

    /// <summary>The value of a ranking, for the heuristic and for the certificate's plain search.</summary>
    public abstract RankingValues CreateRankingValues();
}
