namespace RumTest.Patches;

/// <summary>Where a group of households lies against the budgets of a frame.</summary>
internal readonly record struct Placement(ulong Below, ulong Tied);

/// <summary>
/// One period's households in groups that lie alike against every budget of a frame. A patch of any window is a union
/// of groups, so sums over groups serve all windows.
/// </summary>
internal sealed class PlacedHouseholds
{
    public PlacedHouseholds(
        PeriodSample sample,
        double referenceExpenditure,
        BudgetGeometry geometry,
        ulong others,
        double tolerance,
        RunContext context
    )
    {
        Sample = sample;
        ReferenceExpenditure = referenceExpenditure;
        Order = sample.OrderByExpenditure();
        GroupOf = new int[sample.Count];
        var index = new Dictionary<Placement, int>();
        for (int i = 0; i < sample.Count; i++)
        {
            context.ThrowIfCancelled();
            Placement placement = Place(sample.SharesOf(Order[i]), geometry, others, tolerance);
            if (index.TryAdd(placement, Groups.Count))
            {
                Groups.Add(placement);
                GroupSizes.Add(0);
            }

            int group = index[placement];
            GroupOf[i] = group;
            GroupSizes[group]++;
        }
    }

    public PeriodSample Sample { get; }

    public double ReferenceExpenditure { get; }

    /// <summary>The households by rising expenditure.</summary>
    public int[] Order { get; }

    /// <summary>The group of each household, in <see cref="Order"/>.</summary>
    public int[] GroupOf { get; }

    public List<Placement> Groups { get; } = [];

    public List<int> GroupSizes { get; } = [];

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
