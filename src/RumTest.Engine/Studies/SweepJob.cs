using RumTest.Data;
using RumTest.Inference;
using RumTest.Patches;

namespace RumTest.Studies;

internal sealed record SweepOptions(PatchOptions Patches, TestOptions Test, BootstrapOptions Bootstrap);

/// <summary>One test of a sweep.</summary>
/// <param name="Cost">A guess at its time, from arithmetic that gives the same bits on every machine.</param>
internal sealed record SweepJob(string Name, Func<string> DataHash, double Cost, Func<RunContext, KsTestResult> Test)
{
    public static SweepJob Of(BudgetData window, SweepOptions options) =>
        new(
            window.ToString(),
            () => window.Hash,
            CostOf(window.SampleSize, MostPatches(window, options.Patches)),
            context => KsTest.Run(PatchFinder.Find(window, options.Patches, context), null, options.Test, context)
        );

    public static SweepJob Of(ChoiceData data, SweepOptions options) =>
        new(
            data.ToString(),
            () => data.Hash,
            CostOf(0, data.OptionCount),
            context => KsTest.Run(data, options.Test, context)
        );

    /// <summary>On the survey's windows, time grows about as the patches to the power 1.5.</summary>
    private static double CostOf(double choices, double options) =>
        50 + (choices / 20) + (options * Math.Sqrt(options));

    /// <summary>c planes cut the shares of L goods into at most C(c, 0) + ... + C(c, L - 1) cells.</summary>
    private static double MostPatches(BudgetData window, PatchOptions options)
    {
        if (window.PeriodCount > Limits.PeriodsInWindow || !window.HasCommonBudgets)
        {
            return 0;
        }

        (BudgetFrame frame, int[] members) = BudgetFrame.Around(window, options);
        ulong inWindow = BitSet.FromIndices(members);
        double patches = 0;
        foreach (int crossing in members.Select(member => (frame.Geometry[member].Crossing & inWindow).Size()))
        {
            double ways = 1;
            for (int k = 0; k < window.GoodCount; k++)
            {
                patches += ways;
                ways = ways * (crossing - k) / (k + 1);
            }
        }

        return Math.Min(patches, options.MaxPatches);
    }
}
