using System.Runtime.CompilerServices;

namespace RumTest.Data;

/// <summary>
/// The hash of a window of budget data. It changes with any name or value in the window, and with the order of the rows
/// within a period, but not with the periods outside it.
/// </summary>
internal static class BudgetHash
{
    /// <summary>Of the 52 bits after the point, which leaves about ten digits.</summary>
    private const int RoundedBits = 20;

    /// <summary>Without clusters a period's hash is the same in every window.</summary>
    private static readonly ConditionalWeakTable<PeriodSample, string> Unclustered = [];

    /// <param name="isRounded">Whether to ignore the last digits of prices, shares and expenditure.</param>
    public static string Of(BudgetData window, bool isRounded)
    {
        IReadOnlyList<PeriodSample> samples = isRounded ? [.. window.Samples.Select(Rounded)] : window.Samples;
        return Fingerprint.Of([.. window.Goods, "", .. HashesOfPeriods(samples, window.HasClusters)]);
    }

    private static PeriodSample Rounded(PeriodSample sample) =>
        sample with
        {
            Prices = Array.ConvertAll(sample.Prices, Rounded),
            OwnPrices = sample.OwnPrices is null ? null : Array.ConvertAll(sample.OwnPrices, Rounded),
            Shares = Array.ConvertAll(sample.Shares, Rounded),
            Expenditure = Array.ConvertAll(sample.Expenditure, Rounded),
        };

    /// <summary>To the nearest, so that round numbers lie far from where the result changes.</summary>
    private static double Rounded(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value) + (1L << (RoundedBits - 1));
        return BitConverter.Int64BitsToDouble(bits >> RoundedBits << RoundedBits);
    }

    private static IEnumerable<string> HashesOfPeriods(IReadOnlyList<PeriodSample> samples, bool hasClusters)
    {
        if (!hasClusters)
        {
            return samples.Select(sample => Unclustered.GetValue(sample, _ => HashOf(sample, null)));
        }

        // Clusters are numbered over the whole data set. Their order within the window is all that resampling uses.
        int[] present = [.. samples.SelectMany(sample => sample.Cluster!).Distinct().Order()];
        return samples.Select(sample => HashOf(sample, Array.ConvertAll(sample.Cluster!, PlaceInWindow)));

        int PlaceInWindow(int cluster) => Array.BinarySearch(present, cluster);
    }

    private static string HashOf(PeriodSample sample, int[]? clusters)
    {
        using var hash = new Fingerprint();
        hash.Add<char>(sample.Label)
            .Add<double>(sample.OwnPrices ?? sample.Prices)
            .Add<double>(sample.Shares)
            .Add<double>(sample.Expenditure)
            .Add<double>(sample.Instrument)
            .Add<double>(sample.Weight)
            .Add<int>(clusters);
        if (sample.Cells is not null || sample.Time is not null)
        {
            hash.Add<int>(sample.Cells?.Cells).Add<char>(sample.Time);
        }

        return hash.Finish();
    }
}
