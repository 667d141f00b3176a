namespace RumTest.Pricing;

/// <summary>Makes an exact pricer that searches the order graph without storing it.</summary>
/// <param name="fallback">The pricer that it turns to when a search grows too large.</param>
internal delegate IPricer GraphSearch(Lazy<IPricer> fallback);

/// <summary>
/// All that pricing knows of a model. A type picks one option in each situation, and is rational when one ranking of
/// the members agrees with all that its picks reveal. Other sets of types change that rule by the virtual members.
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

    /// <summary>The same, for a space that forbids only cycles of two and so keeps fewer of those bounds.</summary>
    public virtual ulong[]? SituationsAboveInPairs => null;

    /// <summary>False when only cycles of two are forbidden, so that a type need have no ranking.</summary>
    public virtual bool IsTransitive => true;

    /// <summary>Per member, all that must be ranked above it, directly or not. Null when every ranking is allowed.</summary>
    public virtual ulong[]? RequiredAbove => null;

    /// <summary>Null unless the types are just those of a list, which has no repeats.</summary>
    public virtual IReadOnlyList<int[]>? GivenTypes => null;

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

    /// <summary>Every type of the space, one at a time.</summary>
    public IEnumerable<int[]> ListTypes(RunContext context) => GivenTypes ?? new PartialType(this).ListAll(context);

    /// <summary>
    /// Whether these picks are a type of the space, by plain code that shares nothing with pricing. It takes away, again
    /// and again, the members that no remaining member is above. A cycle stays.
    /// </summary>
    public virtual bool Admits(int[] type)
    {
        ulong remaining = BitSet.All(MemberCount);
        while (remaining != 0)
        {
            ulong beaten = 0;
            for (int situation = 0; situation < type.Length; situation++)
            {
                (ulong above, ulong beneath) = Reveals(situation, type[situation]);
                beaten |= (above & remaining) != 0 ? beneath : 0;
            }

            for (int member = 0; member < RequiredAbove?.Length; member++)
            {
                beaten |= (RequiredAbove[member] & remaining) != 0 ? BitSet.Of(member) : 0;
            }

            if (remaining.Within(beaten))
            {
                return false;
            }

            remaining &= beaten;
        }

        return true;
    }
}
