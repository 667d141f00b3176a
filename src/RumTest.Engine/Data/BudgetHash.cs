using System.Runtime.CompilerServices;

namespace RumTest.Data;

/// <summary>
/// The hash of a window of budget data. It changes with any name or value in the window, and with the order of the rows
/// within a period, but not with the periods outside it.
/// </summary>
internal static class BudgetHash
{
    /// <summary>Without clusters a period's hash is the same in every window.</summary>
    private static readonly ConditionalWeakTable<PeriodSample, string> Unclustered = [];

    public static string Of(BudgetData window) => Fingerprint.Of([.. window.Goods, "", .. HashesOfPeriods(window)]);

    private static IEnumerable<string> HashesOfPeriods(BudgetData window)
    {
        if (!window.HasClusters)
        {
            return window.Samples.Select(sample => Unclustered.GetValue(sample, _ => HashOf(sample, null)));
        }

        // Clusters are numbered over the whole data set. Their order within the window is all that resampling uses.
        int[] present = [.. window.Samples.SelectMany(sample => sample.Cluster!).Distinct().Order()];
        return window.Samples.Select(sample => HashOf(sample, Array.ConvertAll(sample.Cluster!, PlaceInWindow)));

        int PlaceInWindow(int cluster) => Array.BinarySearch(present, cluster);
    }

    private static string HashOf(PeriodSample sample, int[]? clusters)
    {
        using var hash = new Fingerprint();
        return hash.Add<char>(sample.Label)
            .Add<double>(sample.OwnPrices ?? sample.Prices)
            .Add<double>(sample.Shares)
            .Add<double>(sample.Expenditure)
            .Add<double>(sample.Instrument)
            .Add<double>(sample.Weight)
            .Add<int>(clusters)
            .Finish();
    }
}
