using System.Globalization;

namespace RumTest.Reading;

/// <summary>Prices that vary within a period: their summary, and how far they lie from it.</summary>
internal sealed class PriceSpread(PriceSummary summary)
{
    /// <summary>The part of a price, or of the total weight, that may be rounding.</summary>
    private const double Rounding = 1e-10;

    private readonly Dictionary<string, List<Quote>[]> _quotes = [];
    private Gap[] _gaps = [];

    /// <param name="prices">Zero where the row has none.</param>
    public void Note(string period, double[] prices, double weight)
    {
        if (!_quotes.TryGetValue(period, out List<Quote>[]? byGood))
        {
            byGood = Array.ConvertAll(prices, _ => new List<Quote>());
            _quotes[period] = byGood;
        }

        for (int good = 0; good < prices.Length; good++)
        {
            if (prices[good] > 0)
            {
                byGood[good].Add(new Quote(prices[good], weight));
            }
        }
    }

    public Dictionary<string, double[]> ByLabel(Func<string, string> labelOf, string[] goods, string source)
    {
        _gaps = Array.ConvertAll(goods, _ => new Gap());
        Dictionary<string, double[]> prices = [];
        foreach (
            IGrouping<string, List<Quote>[]> period in _quotes.GroupBy(
                entry => labelOf(entry.Key),
                entry => entry.Value
            )
        )
        {
            prices[period.Key] = new double[goods.Length];
            for (int good = 0; good < goods.Length; good++)
            {
                // Sorted, so that the order of the rows changes no sum.
                Quote[] quotes = [.. period.SelectMany(byGood => byGood[good])];
                Array.Sort(quotes, (a, b) => (a.Price, a.Weight).CompareTo((b.Price, b.Weight)));
                if (quotes.Length == 0)
                {
                    throw NeverPriced(source, goods[good], period.Key);
                }

                double price = summary == PriceSummary.Mean ? Mean(quotes) : Median(quotes);
                prices[period.Key][good] = price;
                _gaps[good].Add(quotes, price, period.Key);
            }
        }

        return prices;
    }

    /// <summary>Says how much prices varied, and warns if they did. It follows <see cref="ByLabel"/>.</summary>
    public string Report(string[] goods, string source, RunContext context)
    {
        string name = summary.ToString().ToLowerInvariant();
        (Gap widest, string good) = _gaps.Zip(goods).MaxBy(pair => pair.First.Largest);
        if (widest.Largest <= Rounding)
        {
            return $"{name}; prices did not vary within a period";
        }

        IEnumerable<string> averages = _gaps.Zip(goods, (gap, own) =>
            $"{PerCent(gap.Average)} for {Wording.Quote(own)}"
        );
        string variation =
            $"on average by {string.Join(", ", averages)}, "
            + $"and at most by {PerCent(widest.Largest)} ({Wording.Quote(good)} in period {widest.Period})";
        context.Warn(
            $"In '{source}', each period has the {name} of its prices. They differed from it {variation}. "
                + "The test takes everyone in a period to have faced the same prices."
        );
        return $"{name}; prices differed from it {variation}";
    }

    private static string PerCent(double share) => (100 * share).ToString("0.0#", CultureInfo.InvariantCulture) + "%";

    /// <summary>Taken from the lowest, so that equal prices give exactly that price.</summary>
    private static double Mean(Quote[] sorted)
    {
        double lowest = sorted[0].Price;
        return lowest
            + (sorted.Sum(quote => quote.Weight * (quote.Price - lowest)) / sorted.Sum(quote => quote.Weight));
    }

    /// <summary>Where half the weight ends exactly between two prices, their midpoint.</summary>
    private static double Median(Quote[] sorted)
    {
        double total = sorted.Sum(quote => quote.Weight);
        double slack = Rounding * total;
        double missing = total / 2;
        for (int i = 0; i < sorted.Length - 1; i++)
        {
            missing -= sorted[i].Weight;
            if (missing <= slack)
            {
                return missing >= -slack ? (sorted[i].Price + sorted[i + 1].Price) / 2 : sorted[i].Price;
            }
        }

        return sorted[^1].Price;
    }

    private static RumTestException NeverPriced(string source, string good, string period) =>
        new(
            Fault.NotFound,
            "PriceNotFound",
            $"In '{source}', no household of period {period} has a price for {Wording.Quote(good)}. "
                + "Leave out the good or the period, or give a table of prices with -PricePath.",
            period
        );

    private readonly record struct Quote(double Price, double Weight);

    /// <summary>How far one good's prices lie from their periods' summaries, as shares of those.</summary>
    private sealed class Gap
    {
        private double _sum;
        private double _weight;

        public double Average => _sum / _weight;

        public double Largest { get; private set; }

        /// <summary>Where the largest is.</summary>
        public string Period { get; private set; } = "";

        public void Add(Quote[] quotes, double centre, string period)
        {
            foreach (Quote quote in quotes)
            {
                double gap = Math.Abs((quote.Price / centre) - 1);
                _sum += quote.Weight * gap;
                _weight += quote.Weight;
                if (gap > Largest)
                {
                    (Largest, Period) = (gap, period);
                }
            }
        }
    }
}
