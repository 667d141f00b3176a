namespace RumTest.Domains;

/// <summary>Which budgets cross which, and how many households of one lie below the other.</summary>
internal static class BudgetCrossings
{
    /// <summary>It finds no patches, so it also serves data that have too many to test.</summary>
    public static DataOverview Of(BudgetData data, RunContext context)
    {
        data.RequireCommonBudgets();
        PatchFinder.RequireFewPeriods(data.PeriodCount, data.Window);
        (BudgetFrame frame, int[] members) = BudgetFrame.Around(data, new PatchOptions().For(data));
        return Of(data.Periods, period =>
        {
            PlacedHouseholds placed = frame.Households(members[period], context)!;
            IEnumerable<(ulong, long)> groups = placed.Groups.Select(
                (group, i) => (group.Below.Gather(members), (long)placed.GroupSizes[i])
            );
            return (frame.Geometry[members[period]].Crossing.Gather(members), [.. groups]);
        });
    }

    /// <param name="counts">The households on each patch.</param>
    public static DataOverview Of(BelowSets sets, IReadOnlyList<string> periods, long[] counts) =>
        Of(periods, period =>
        {
            // Two budgets cross when each has a patch below the other.
            IEnumerable<int> crossing = sets.Relevant[period].ToIndices().Where(other => sets.Relevant[other].Has(period));
            Range own = sets.Layout.Range(period);
            return (BitSet.FromIndices(crossing), [.. sets.OfPatch[own].Zip(counts[own])]);
        });

    private static DataOverview Of(
        IReadOnlyList<string> periods,
        Func<int, (ulong Crossing, (ulong Below, long Size)[] Groups)> budgetOf
    )
    {
        var rows = new OverviewRow[periods.Count];
        for (int own = 0; own < rows.Length; own++)
        {
            (ulong crossing, (ulong Below, long Size)[] groups) = budgetOf(own);
            var below = new long?[rows.Length];
            foreach (int other in crossing.Members())
            {
                below[other] = groups.Where(group => group.Below.Has(other)).Sum(group => group.Size);
            }

            rows[own] = new OverviewRow(periods[own], groups.Sum(group => group.Size), below);
        }

        int pairs = rows.Length * (rows.Length - 1) / 2;
        int crossings = rows.Sum(row => row.Counts.Count(count => count is not null)) / 2;
        string note = $"A box marks two budgets that cross, as {crossings} of {Wording.Count(pairs, "pair")} do.";
        if (rows.Any(row => row.Total > 0))
        {
            note +=
                " It holds the percentage of the row's households, unweighted, that lie below the column's budget."
                + " In a rational population the two boxes of a pair add up to at most 100.";
        }

        return new DataOverview("Budgets that cross", note, periods, rows);
    }
}
