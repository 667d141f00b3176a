using System.Globalization;

namespace RumTest.Domains;

/// <summary>The ways into the domain of budgets.</summary>
internal sealed class BudgetKind : DomainKind
{
    public override IReadOnlyList<Type> Inputs => [typeof(BudgetData), typeof(PatchSet)];

    public override bool HasWindows => true;

    public override TestDesign? DesignOf(object input, RunContext context) =>
        input switch
        {
            PatchSet patches => new BudgetDesign(patches),
            BudgetData data => new BudgetDesign(PatchFinder.Find(data, new PatchOptions(), context)),
            _ => null,
        };

    public override IEnumerable<TestJob>? JobsOf(object input, SweepWindows windows)
    {
        if (input is not BudgetData data)
        {
            return null;
        }

        return BudgetWindows
            .Sliding(data, windows.Length ?? data.PeriodCount, windows.Step)
            .Select(window => JobOf(window, windows.Patches));
    }

    public override Domain? Restore(StoredModel stored) => BudgetDomain.Restore(stored);

    public override DataOverview? OverviewOf(object input, RunContext context) =>
        input switch
        {
            PatchSet patches => new BudgetDesign(patches).Domain.Overview([
                .. patches.Patches.Select(patch => patch.Households),
            ]),
            BudgetData data => BudgetCrossings.Of(data, context),
            _ => null,
        };

    private static TestJob JobOf(BudgetData window, PatchOptions options) =>
        new(
            window,
            () => new DataSetLabel(window.Origin.ShortName, window.Whole.Hash),
            () => KeyOf(window, window.PortableHash, options),
            TestJob.CostOf(window.SampleSize, MostPatches(window, options.For(window))),
            context => new BudgetDesign(PatchFinder.Find(window, options, context))
        )
        {
            Patches = options,
            EarlierHash = window.Origin.HasPowers ? () => KeyOf(window, window.Hash, options) : null,
        };

    /// <summary>A tolerance that follows the data is not among the sweep's options, so it goes in with the data.</summary>
    private static string KeyOf(BudgetData window, string hash, PatchOptions options)
    {
        // A stored result names its group, so two groups with the same rows cannot share one.
        string data = window.Group is null ? hash : Fingerprint.Of(hash, window.Group);
        PatchOptions used = options.For(window);
        if (used == options)
        {
            return data;
        }

        return Fingerprint.Of(data, used.TieTolerance.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>c planes cut the shares of L goods into at most C(c, 0) + ... + C(c, L - 1) cells.</summary>
    private static double MostPatches(BudgetData window, PatchOptions options)
    {
        // Such a window fails at once.
        if (window.PeriodCount > Limits.PeriodsInWindow || !window.HasCommonBudgets)
        {
            return 0;
        }

        (BudgetFrame frame, int[] members) = BudgetFrame.Around(window, options);
        ulong inWindow = BitSet.FromIndices(members);
        double patches = 0;
        foreach (int member in members)
        {
            int planes = (frame.Geometry[member].Crossing & inWindow).Size();
            double ways = 1;
            for (int k = 0; k < window.GoodCount; k++)
            {
                patches += ways;
                ways = ways * (planes - k) / (k + 1);
            }
        }

        return Math.Min(patches, options.MaxPatches);
    }
}
