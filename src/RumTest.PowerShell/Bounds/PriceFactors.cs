using System.Collections;

namespace RumTest.Commands;

/// <summary>Reads -PriceFactor as changes of prices, each with a factor for every good.</summary>
internal static class PriceFactors
{
    public static object? Bare(object? value) => (value as PSObject)?.BaseObject ?? value;

    public static double[][] Read(object[] given, IReadOnlyList<string> goods)
    {
        object?[] items = Array.ConvertAll(given, Bare);
        bool isOneList = items.All(item => item is not (IDictionary or IList));
        return isOneList
            ? [Numbers(items)]
            : [.. items.SelectMany(item => item is IDictionary table ? FromTable(table, goods) : [Numbers(item)])];
    }

    /// <summary>A good may have a list of factors, which makes a change for each.</summary>
    private static IEnumerable<double[]> FromTable(IDictionary table, IReadOnlyList<string> goods)
    {
        double[] unchanged = [1];
        double[][] ofGood = [.. goods.Select(_ => unchanged)];
        foreach (DictionaryEntry entry in table)
        {
            string name = $"{entry.Key}";
            int[] alike =
            [
                .. Enumerable
                    .Range(0, goods.Count)
                    .Where(good => goods[good].Equals(name, StringComparison.OrdinalIgnoreCase)),
            ];
            if (alike.Length == 0)
            {
                throw Invalid($"names {Wording.Quote(name)}, which is not one of the goods {Wording.List(goods)}.");
            }

            ofGood[alike.FirstOrDefault(good => goods[good] == name, alike[0])] = Numbers(entry.Value);
        }

        int changes = ofGood.Max(factors => factors.Length);
        return ofGood.Any(factors => factors.Length != 1 && factors.Length != changes)
            ? throw Invalid("has lists of different lengths. Give each good one factor, or the same number of them.")
            : Enumerable.Range(0, changes).Select(k => Array.ConvertAll(ofGood, factors => factors[k % factors.Length]));
    }

    private static double[] Numbers(object? value)
    {
        bool areNumbers = LanguagePrimitives.TryConvertTo(value, out double[]? numbers) && numbers?.Length > 0;
        return areNumbers && numbers!.All(factor => double.IsFinite(factor) && factor > 0)
            ? numbers!
            : throw Invalid("needs numbers above 0. For a price that rises by 10%, give 1.1.");
    }

    private static RumTestException Invalid(string problem) =>
        new(Fault.InvalidArgument, "InvalidPrice", $"-PriceFactor {problem}");
}
