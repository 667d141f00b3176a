using System.Globalization;

namespace RumTest.Patches;

/// <summary>Builds patch sets.</summary>
internal static class PatchFinder
{
    /// <summary>Prices that differ by no more than this share are the same, whatever the tie tolerance.</summary>
    private const double PriceRounding = 1e-12;

    // Prices look undeflated if their log level rises by more than this at every step of at least so many periods.
    private const double InflationStep = 0.01;
    private const int InflationPeriods = 5;

    public static PatchSet Find(BudgetData data, PatchOptions options, RunContext context)
    {
        data.RequireCommonBudgets();
        options.RefuseIdleQuantile();
        options = options.For(data);
        if (RepeatedBudgets.In(data, options) is { } repeated)
        {
            return repeated.FindPatches(context);
        }

        RequireFewPeriods(data.PeriodCount, data.Window);
        (BudgetFrame frame, int[] members) = BudgetFrame.Around(data, options);
        return Find(data, data.Periods, frame, members, options, context);
    }

    /// <summary>The patches of the data's budgets and of a last one, p.q = 1, which has no households.</summary>
    public static (PatchSet Patches, BudgetGeometry Added) FindWith(
        BudgetData data,
        double[] added,
        PatchOptions options,
        RunContext context
    )
    {
        data.RequireCommonBudgets();
        RepeatedBudgets.RefuseForBounds(data, options);
        RequireFewPeriods(data.PeriodCount + 1, $"{data.Window}, with the new budget,");

        // Bounds optimise over each patch of the new budget, which takes its walls as they are.
        options = options.For(data) with { Margin = PatchOptions.DefaultMargin };
        var frame = new BudgetFrame(data.Samples, [added], options);
        string[] labels = [.. data.Periods, "new"];
        int[] members = [.. Enumerable.Range(0, data.PeriodCount + 1)];

        // The warnings are about what a test can reject, which is not asked here.
        RunContext quiet = context with { Warn = _ => { } };
        PatchSet patches = Find(data, labels, frame, members, options, quiet);
        return (patches, frame.Geometry[^1]);
    }

    /// <summary>The patches of budgets p.q = 1 that have no households, labelled from 1.</summary>
    public static PatchSet Find(double[][] prices, PatchOptions options, RunContext context)
    {
        RequireFewPeriods(prices.Length, "-Price");
        if (
            prices.Length == 0
            || prices.Any(budget => budget is null || budget.Length < 2 || budget.Length != prices[0].Length)
        )
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidPrice",
                "-Price needs one vector per budget, each with a price for the same two or more goods, "
                    + "as in -Price (1,2),(2,1).",
                prices
            );
        }

        int bad = Array.FindIndex(prices, budget => budget.Any(price => !double.IsFinite(price) || price <= 0));
        if (bad >= 0)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidPrice",
                $"-Price: budget {bad + 1} has a price that is not a positive number.",
                prices[bad]
            );
        }

        int[] members = [.. Enumerable.Range(0, prices.Length)];
        string[] labels = Array.ConvertAll(members, t => (t + 1).ToString(CultureInfo.InvariantCulture));
        double[][] copies = Array.ConvertAll(prices, budget => budget.ToArray());
        var frame = new BudgetFrame([], copies, options);
        return Find(null, labels, frame, members, options, context);
    }

    public static PatchSet Find(
        BudgetData? data,
        IReadOnlyList<string> labels,
        BudgetFrame frame,
        int[] members,
        PatchOptions options,
        RunContext context
    )
    {
        ulong window = BitSet.FromIndices(members);
        var budgets = new Budget[members.Length];
        int found = 0;
        int ties = 0;
        int added = 0;
        int done = 0;
        bool tooMany = false;
        Workers.For(context, members.Length, (t, inner) =>
        {
            if (Volatile.Read(ref tooMany))
            {
                return;
            }

            int member = members[t];
            int room = options.MaxPatches - Volatile.Read(ref found);
            ulong[]? regions = frame.Geometry[member].BelowSets(window, room, inner);
            if (regions is null)
            {
                Volatile.Write(ref tooMany, true);
                return;
            }

            PlacedHouseholds? households = frame.Households(member, inner);
            budgets[t] = MakeBudget(labels[t], frame.Budgets[member], regions, households, members);

            int patchCount = budgets[t].BelowSets.Length;
            Interlocked.Add(ref added, patchCount - regions.Length);
            Interlocked.Add(ref ties, CountTies(households, window));
            Interlocked.Add(ref found, patchCount);
            context.Progress("Finding the patches of each budget", Interlocked.Increment(ref done), members.Length);
        });

        if (tooMany || found > options.MaxPatches)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPatches",
                $"Periods {labels[0]} to {labels[^1]} have more than {options.MaxPatches} patches. "
                    + new PatchLimitAdvice(frame, members, options, context).For(data)
                    + (data is null ? "" : $" {Limits.CycleTestOffer}")
            );
        }

        var patches = new PatchSet(data, budgets, options, ties, added);
        context.Verbose(
            $"{patches}: {patches.PatchCount} patches. "
                + $"{ties} choices lie exactly on a second budget, which added {added} of them."
        );
        WarnOfSameBudgets(patches, context);
        int crossings = members.Sum(member => (frame.Geometry[member].Crossing & window).Size());
        WarnOfFewCrossings(patches, crossingPairs: crossings / 2, context);
        return patches;
    }

    /// <summary>
    /// A budget's patches are its regions and any other place where a household lies. Their below-sets are renumbered
    /// from the frame's budgets to the window's.
    /// </summary>
    public static Budget MakeBudget(
        string label,
        double[] prices,
        ulong[] regions,
        PlacedHouseholds? households,
        int[] members
    )
    {
        List<Placement> groups = households?.Groups ?? [];
        ulong[] occupied = [.. groups.Select(group => group.Below.Gather(members))];
        IEnumerable<ulong> withInterior = regions.Select(region => region.Gather(members));
        ulong[] belowSets = [.. withInterior.Union(occupied).OrderDescending()];
        Dictionary<ulong, int> patchOf = belowSets.Select(KeyValuePair.Create).ToDictionary();
        int[] patchOfGroup = Array.ConvertAll(occupied, below => patchOf[below]);
        return new Budget(label, prices, belowSets, households, patchOfGroup);
    }

    /// <summary>The number of households that lie exactly on another budget of the window.</summary>
    public static int CountTies(PlacedHouseholds? households, ulong window)
    {
        if (households is null)
        {
            return 0;
        }

        int ties = 0;
        for (int group = 0; group < households.Groups.Count; group++)
        {
            if ((households.Groups[group].Tied & window) != 0)
            {
                ties += households.GroupSizes[group];
            }
        }

        return ties;
    }

    public static void RequireFewPeriods(int count, string what)
    {
        if (count > Limits.PeriodsInWindow)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPeriods",
                $"{what} has {count} periods, and one test takes at most {Limits.PeriodsInWindow}. "
                    + $"Cut the data into windows with Select-BudgetWindow. {Limits.CycleTestOffer}"
            );
        }
    }

    private static void WarnOfFewCrossings(PatchSet patches, int crossingPairs, RunContext context)
    {
        // Inflation shows as a price level that rises in every period, and pushes most budgets apart.
        bool byPrices = patches.Asked.Model == PreferenceModel.PricePreference;
        double[] levels = Array.ConvertAll(patches.Budgets, budget => budget.Prices.Average(Math.Log));
        bool alwaysRising = levels.Zip(levels.Skip(1)).All(step => step.Second > step.First + InflationStep);
        bool inflated = byPrices && levels.Length >= InflationPeriods && alwaysRising && crossingPairs < levels.Length;
        if (crossingPairs > 0 && !inflated)
        {
            return;
        }

        string finding =
            crossingPairs == 0
                ? "no two budgets cross, so the test has nothing to reject"
                : "few budgets cross, so the test has little to reject";
        string advice = byPrices
            ? "If the prices are undeflated, divide them by a general price index first."
            : "Choose periods in which relative prices change by more than real expenditure does.";
        context.Warn($"{patches}: {finding}. {advice}");
    }

    /// <param name="first">A plane p.q = 1.</param>
    public static bool AreSame(double[] first, double[] second, PatchOptions options) =>
        first
            .Zip(second)
            .All(prices => Math.Abs((prices.First / prices.Second) - 1) <= Math.Max(options.TieTolerance, PriceRounding));

    private static void WarnOfSameBudgets(PatchSet patches, RunContext context)
    {
        var pairs = new List<string>();
        for (int t = 0; t < patches.PeriodCount; t++)
        {
            Budget later = patches.Budgets[t];
            Budget? earlier = patches
                .Budgets.Take(t)
                .FirstOrDefault(other => AreSame(other.Prices, later.Prices, patches.Asked));
            if (earlier is not null)
            {
                pairs.Add($"{earlier.Label} and {later.Label}");
            }
        }

        if (pairs.Count > 0)
        {
            context.Warn(
                $"{patches}: periods {string.Join("; ", pairs)} have the same budget. "
                    + "The test does not compare choices between them; give them one label to pool them."
            );
        }
    }
}
