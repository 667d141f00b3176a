namespace RumTest.Patches;

/// <summary>Where a group of households lies against the budgets of a frame.</summary>
internal readonly record struct Placement(ulong Below, ulong Tied);

/// <summary>
/// One period's households in groups that lie alike against every budget of a frame. A patch of any window is a union
/// of groups, so sums over groups serve all windows.
/// </summary>
internal sealed class PlacedHouseholds : GroupedHouseholds
{
    public PlacedHouseholds(
        PeriodSample sample,
        double referenceExpenditure,
        BudgetGeometry geometry,
        ulong others,
        double tolerance,
        RunContext context
    )
        : base(sample, referenceExpenditure) =>
        Groups = GroupBy(household => Place(sample.SharesOf(household), geometry, others, tolerance), null, context);

    public List<Placement> Groups { get; }

    private static Placement Place(ReadOnlySpan<double> shares, BudgetGeometry geometry, ulong others, double tolerance)
    {
        ulong below = 0;
        ulong tied = 0;
        foreach (int other in others.Members())
        {
            double excess = Vectors.Dot(shares, geometry.Excess(other));
            below |= excess < -tolerance ? BitSet.Of(other) : 0;
            tied |= Math.Abs(excess) <= tolerance ? BitSet.Of(other) : 0;
        }

        return new Placement(below, tied);
    }
}
