using System.Globalization;

namespace RumTest.Reading;

/// <summary>
/// One period for each set of prices. They are numbered by the geometric mean of their prices, which does not depend on
/// the order of the rows or the units of the goods, and under inflation roughly follows time.
/// </summary>
internal sealed class PricePeriods
{
    /// <summary>Ten digits: prices that agree so far are the same to <see cref="PeriodPrices"/> too.</summary>
    private const string Digits = "G10";

    private static readonly Comparer<double[]> ByGoods = Comparer<double[]>.Create(
        (a, b) => a.AsSpan().SequenceCompareTo(b)
    );

    private readonly Dictionary<string, double[]> _prices = [];

    public int Count => _prices.Count;

    public string KeyOf(double[] prices)
    {
        string[] rounded = Array.ConvertAll(prices, price => price.ToString(Digits, CultureInfo.InvariantCulture));
        string key = string.Join(' ', rounded);
        if (!_prices.ContainsKey(key))
        {
            _prices[key] = Array.ConvertAll(rounded, price => double.Parse(price, CultureInfo.InvariantCulture));
        }

        return key;
    }

    public PeriodNames Understand()
    {
        const int LevelDecimals = 8;
        string[] keys =
        [
            .. _prices
                .OrderBy(period => Math.Round(period.Value.Sum(Math.Log), LevelDecimals))
                .ThenBy(period => period.Value, ByGoods)
                .Select(period => period.Key),
        ];
        string[] labels = [.. Enumerable.Range(1, keys.Length).Select(n => n.ToString(CultureInfo.InvariantCulture))];
        Dictionary<string, string> labelOf = keys.Zip(labels).ToDictionary();
        return new PeriodNames(labels, key => labelOf[key]);
    }
}
