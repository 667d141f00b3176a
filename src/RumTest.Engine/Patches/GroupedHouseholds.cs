namespace RumTest.Patches;

/// <summary>One period's households by rising expenditure, in groups that lie alike against some other budgets.</summary>
internal abstract class GroupedHouseholds(PeriodSample sample, double referenceExpenditure)
{
    public PeriodSample Sample => sample;

    public double ReferenceExpenditure => referenceExpenditure;

    /// <summary>The households by rising expenditure.</summary>
    public int[] Order { get; } = sample.OrderByExpenditure();

    /// <summary>The group of each household, in <see cref="Order"/>.</summary>
    public int[] GroupOf { get; } = new int[sample.Count];

    public List<int> GroupSizes { get; } = [];

    /// <summary>Returns where each group lies.</summary>
    /// <param name="place">Takes a household's row in the sample.</param>
    protected List<T> GroupBy<T>(Func<int, T> place, IEqualityComparer<T>? comparer, RunContext context)
        where T : notnull
    {
        List<T> groups = [];
        var index = new Dictionary<T, int>(comparer);
        for (int i = 0; i < Order.Length; i++)
        {
            context.ThrowIfCancelled();
            T placement = place(Order[i]);
            if (index.TryAdd(placement, groups.Count))
            {
                groups.Add(placement);
                GroupSizes.Add(0);
            }

            GroupOf[i] = index[placement];
            GroupSizes[GroupOf[i]]++;
        }

        return groups;
    }
}
