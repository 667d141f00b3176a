namespace RumTest.Pricing;

/// <summary>The picks in one situation that have some of these marks, or all of them.</summary>
internal readonly record struct Term(int Situation, ulong Marks);

/// <summary>
/// A rule that every type keeps on two or three situations: at most so many of its picks there are of the counted kind.
/// </summary>
/// <param name="NeedsAll">Whether a pick counts only with all the marks of its term, rather than with any.</param>
internal readonly record struct Inequality(Term First, Term Second, Term? Third, bool NeedsAll, int Most)
{
    public int Length => Third is null ? 2 : 3;

    /// <summary>The greatest share of the picks that can count.</summary>
    public double MostShare => (double)Most / Length;

    public Term this[int index] =>
        index switch
        {
            0 => First,
            1 => Second,
            _ => Third.GetValueOrDefault(),
        };

    /// <summary>The rule as a row that no type scores above zero: 1 - share where it counts, else -share.</summary>
    public InequalityRow RowOf(Term term)
    {
        double share = MostShare;
        return NeedsAll
            ? new InequalityRow(term.Marks, pattern: term.Marks, ifMatched: 1 - share, otherwise: -share)
            : new InequalityRow(term.Marks, pattern: 0, ifMatched: -share, otherwise: 1 - share);
    }
}

/// <summary>A family of inequalities, and the search for those that some masses break. Each thread has its own.</summary>
internal interface IInequalities
{
    /// <summary>One that is broken by less than this is broken by rounding.</summary>
    const double LeastExcess = 1e-9;

    /// <summary>Per option: the budgets that a patch lies below, or the alternative that is chosen.</summary>
    ulong[] Marks { get; }

    /// <summary>Whether they settle a replication for less than the screen would on this graph.</summary>
    bool PayBefore(OrderGraph graph) => true;

    /// <summary>Adds those that are broken. Negative entries count as zero.</summary>
    void FindBroken(ReadOnlySpan<double> masses, List<(Inequality Rule, double Excess)> found);
}
