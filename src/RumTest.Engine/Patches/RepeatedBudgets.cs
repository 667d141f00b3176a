namespace RumTest.Patches;

/// <summary>
/// The budgets of joined groups, when some are the same. Those get the same patches, and count once among the below-sets.
/// </summary>
/// <param name="FirstOf">Per period, the first that has its budget.</param>
internal sealed record RepeatedBudgets(BudgetData Data, PatchOptions Options, double[][] Planes, int[] FirstOf)
{
    /// <summary>Null unless the data are joined and repeat a budget.</summary>
    public static RepeatedBudgets? In(BudgetData data, PatchOptions options)
    {
        double[][] planes = data.IsJoined ? [.. data.Samples.Select(PlaneOf)] : [];
        int[] firstOf = Array.ConvertAll(planes, own =>
            Array.FindIndex(planes, other => PatchFinder.AreSame(other, own, options))
        );
        firstOf = Array.ConvertAll(firstOf, first => firstOf[first]);
        return firstOf.Distinct().Count() < planes.Length ? new(data, options, planes, firstOf) : null;

        double[] PlaneOf(PeriodSample period)
        {
            double spent = options.ExpenditureOf(period);
            return Array.ConvertAll(period.Prices, price => price / spent);
        }
    }

    public static void RefuseForBounds(BudgetData data, PatchOptions options)
    {
        if (In(data, options.For(data)) is not null)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "JoinedBudgets",
                $"{data}: these groups share budgets, and a bound takes each budget once. "
                    + "If they are one population, import them "
                    + "without -GroupBy. If not, bound each group."
            );
        }
    }

    public PatchSet FindPatches(RunContext context)
    {
        int[] firsts = [.. FirstOf.Distinct()];
        int[] placeOf = Array.ConvertAll(FirstOf, first => Array.IndexOf(firsts, first));
        int[] members = [.. Enumerable.Range(0, firsts.Length)];
        PatchFinder.RequireFewPeriods(firsts.Length, Data.Window);
        string[] times = Array.ConvertAll(firsts, first => Data.Samples[first].Time!);
        string[] labels =
            times.Distinct().Count() == times.Length ? times : Array.ConvertAll(firsts, first => Data.Periods[first]);
        var frame = new BudgetFrame([], Array.ConvertAll(firsts, first => Planes[first]), Options);

        // Groups can differ on a budget even where none cross, so the usual warnings do not hold.
        PatchSet regions = PatchFinder.Find(null, labels, frame, members, Options, context with { Warn = _ => { } });
        ulong all = BitSet.All(firsts.Length);
        PlacedHouseholds[] placed =
        [
            .. Data.Samples.Zip(placeOf, (period, own) =>
                new PlacedHouseholds(
                    period,
                    Options.ExpenditureOf(period),
                    frame.Geometry[own],
                    all & ~BitSet.Of(own),
                    Options.TieTolerance,
                    context
                )
            ),
        ];
        Budget[] distinct = [.. regions.Budgets.Select(WithPlacesOfTies)];
        Budget[] budgets =
        [
            .. placeOf.Select(
                (own, t) =>
                    PatchFinder.MakeBudget(Data.Periods[t], Planes[t], distinct[own].BelowSets, placed[t], members)
            ),
        ];
        int added = placeOf.Sum(own => distinct[own].BelowSets.Length - regions.Budgets[own].BelowSets.Length);
        return new PatchSet(Data, budgets, Options, placed.Sum(households => PatchFinder.CountTies(households, all)), added)
        {
            Repeats = (new PatchSet(null, distinct, Options, 0, 0), placeOf),
        };

        Budget WithPlacesOfTies(Budget budget, int own)
        {
            IEnumerable<ulong> occupied = placed
                .Where((_, t) => placeOf[t] == own)
                .SelectMany(households => households.Groups, (_, group) => group.Below);
            return budget with { BelowSets = [.. budget.BelowSets.Union(occupied).OrderDescending()] };
        }
    }
}
