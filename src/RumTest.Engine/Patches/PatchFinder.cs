using System.Globalization;
using RumTest.Data;

namespace RumTest.Patches;

/// <summary>Builds patch sets.</summary>
internal static class PatchFinder
{
    public static PatchSet Find(BudgetData data, PatchOptions options, RunContext context)
    {
        data.RequireCommonBudgets();
        RequireFewPeriods(data.PeriodCount, data.Window);
        if (options is { Model: PreferenceModel.PricePreference, Quantile: not PatchOptions.DefaultQuantile })
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidQuantile",
                "-Quantile sets expenditure, which plays no part with -Model PricePreference. Leave it out.",
                options.Quantile
            );
        }

        (BudgetFrame frame, int[] members) = BudgetFrame.Around(data, options);
        return Find(data, data.Periods, frame, members, options, context);
    }

    /// <summary>The patches of the data's budgets and of one more, p.q = 1, which has no households and comes last.</summary>
    public static (PatchSet Patches, BudgetGeometry Added) FindWith(
        BudgetData data,
        double[] added,
        PatchOptions options,
        RunContext context
    )
    {
        data.RequireCommonBudgets();
        RequireFewPeriods(data.PeriodCount + 1, $"{data.Window}, with the new budget,");
        var frame = new BudgetFrame(data.Samples, [added], options);

        // The warnings are about what a test can reject, which is not asked here.
        return (
            Find(
                data,
                [.. data.Periods, "new"],
                frame,
                [.. Enumerable.Range(0, data.PeriodCount + 1)],
                options,
                context with
                {
                    Warn = _ => { },
                }
            ),
            frame.Geometry[^1]
        );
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
                "-Price needs one vector per budget, each with a price for the same two or more goods, as in -Price (1,2),(2,1).",
                prices
            );
        }

        if (
            Array.FindIndex(prices, budget => budget.Any(price => !double.IsFinite(price) || price <= 0))
            is int bad
                and >= 0
        )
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
        return Find(
            null,
            labels,
            new BudgetFrame([], [.. prices.Select(budget => budget.ToArray())], options),
            members,
            options,
            context
        );
    }

    private static PatchSet Find(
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
        int found = 0,
            ties = 0,
            added = 0,
            done = 0;
        Workers.For(context, members.Length, (t, inner) =>
        {
            ulong[] regions = frame
                .Geometry[members[t]]
                .BelowSets(window, options.MaxPatches - Volatile.Read(ref found), inner) ?? throw TooManyPatches();
            PlacedHouseholds? households = frame.Households(members[t], inner);
            List<Placement> groups = households?.Groups ?? [];
            ulong[] occupied = [.. groups.Select(group => group.Below.Gather(members))];
            ulong[] belowSets = [.. regions.Select(region => region.Gather(members)).Union(occupied).OrderDescending()];
            Dictionary<ulong, int> patchOf = belowSets.Select(KeyValuePair.Create).ToDictionary();
            budgets[t] = new Budget(
                labels[t],
                frame.Budgets[members[t]],
                belowSets,
                households,
                Array.ConvertAll(occupied, below => patchOf[below])
            );

            Interlocked.Add(ref added, belowSets.Length - regions.Length);
            Interlocked.Add(
                ref ties,
                groups.Select((group, g) => (group.Tied & window) != 0 ? households!.GroupSizes[g] : 0).Sum()
            );
            if (Interlocked.Add(ref found, belowSets.Length) > options.MaxPatches)
            {
                throw TooManyPatches();
            }

            context.Progress("Finding the patches of each budget", Interlocked.Increment(ref done), members.Length);
        });

        var patches = new PatchSet(data, budgets, options, ties, added);
        context.Verbose(
            $"{patches}: {patches.PatchCount} patches. {ties} choices lie exactly on a second budget, which added {added} of them."
        );
        WarnOfSameBudgets(patches, context);
        WarnOfFewCrossings(
            patches,
            members.Sum(member => (frame.Geometry[member].Crossing & window).Size()) / 2,
            context
        );
        return patches;

        RumTestException TooManyPatches() =>
            new(
                Fault.LimitExceeded,
                "TooManyPatches",
                $"Periods {labels[0]} to {labels[^1]} have more than {options.MaxPatches} patches. Use fewer periods or goods, or raise -MaxPatches."
            );
    }

    private static void RequireFewPeriods(int count, string what)
    {
        if (count > Limits.PeriodsInWindow)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPeriods",
                $"{what} has {count} periods, and one test takes at most {Limits.PeriodsInWindow}. Cut the data into windows with Select-BudgetWindow."
            );
        }
    }

    private static void WarnOfFewCrossings(PatchSet patches, int crossingPairs, RunContext context)
    {
        // Inflation shows as a price level that rises in every period, and pushes most budgets apart.
        bool byPrices = patches.Options.Model == PreferenceModel.PricePreference;
        double[] levels = Array.ConvertAll(patches.Budgets, budget => budget.Prices.Average(Math.Log));
        bool inflated =
            byPrices
            && levels.Length > 4
            && levels.Zip(levels.Skip(1)).All(step => step.Second > step.First + 0.01)
            && crossingPairs < levels.Length;
        if (crossingPairs == 0 || inflated)
        {
            context.Warn(
                $"{patches}: {(crossingPairs == 0 ? "no two budgets cross, so the test has nothing" : "few budgets cross, so the test has little")} to reject. "
                    + (
                        byPrices
                            ? "If the prices are undeflated, divide them by a general price index first."
                            : "Choose periods in which relative prices change by more than real expenditure does."
                    )
            );
        }
    }

    private static void WarnOfSameBudgets(PatchSet patches, RunContext context)
    {
        double tolerance = Math.Max(patches.TieTolerance, 1e-12);
        string[] pairs =
        [
            .. from t in Enumerable.Range(0, patches.PeriodCount)
            let later = patches.Budgets[t]
            let earlier = patches
                .Budgets.Take(t)
                .FirstOrDefault(other =>
                    other.Prices.Zip(later.Prices, (a, b) => Math.Abs((a / b) - 1)).Max() <= tolerance
                )
            where earlier is not null
            select $"{earlier.Label} and {later.Label}",
        ];
        if (pairs.Length > 0)
        {
            context.Warn(
                $"{patches}: periods {string.Join("; ", pairs)} have the same budget. The test does not compare choices between them; give them one label to pool them."
            );
        }
    }
}
