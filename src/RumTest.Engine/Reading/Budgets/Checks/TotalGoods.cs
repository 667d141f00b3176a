namespace RumTest.Reading;

/// <summary>Finds a good that is the total of other goods, from a sample of the households.</summary>
internal sealed class TotalGoods
{
    private const int FirstRows = 100;
    private const int LaterStride = 5000;

    /// <summary>Goods that are bought in fixed proportions may add up without being a total.</summary>
    private const int FewestProportions = 3;

    /// <summary>A total's price is an index, which is rounded too.</summary>
    private const double IndexSlack = 0.002;

    private readonly List<(string Period, double[] Amounts, double[] Prices)> _sample = [];
    private long _rows;

    /// <summary>The column of a row of shares that is a sum of others, and without which they add up.</summary>
    public static Column? AmongShares(double[] shares, Column[] columns, Func<double, bool> addsUp)
    {
        double sum = shares.Sum();
        return columns
            .Where((_, good) => addsUp(sum - shares[good]) && SumOfColumns.PartsOf(good, [shares]) is not null)
            .FirstOrDefault();
    }

    /// <param name="prices">Empty when they are in another table.</param>
    public void Note(string period, double[] amounts, double[] prices)
    {
        _rows++;
        if (_rows <= FirstRows || _rows % LaterStride == 0)
        {
            _sample.Add((period, [.. amounts], [.. prices]));
        }
    }

    public void Conclude(BudgetColumns columns, Func<string, double[]> pricesOf, string source, RunContext context)
    {
        // Shares with a total among them do not sum to one, and were refused.
        if (columns.Kind == AmountKind.Share)
        {
            return;
        }

        double[][] amounts = [.. _sample.Select(row => row.Amounts)];
        string? finding = Find(columns, amounts, relativeSlack: 1e-6);
        if (finding is null && columns.Kind == AmountKind.Quantity)
        {
            double[][] spending =
            [
                .. _sample.Select(row => Cost(row.Amounts, row.Prices.Length > 0 ? row.Prices : pricesOf(row.Period))),
            ];
            finding = Find(columns, spending, IndexSlack);
        }

        if (finding is not null)
        {
            context.Warn(
                $"In '{source}', {finding}, but is read as one more good. "
                    + $"If it is a total, list the goods without it in -{columns.Kind}Column."
            );
        }
    }

    private static double[] Cost(double[] quantities, double[] prices) =>
        [.. quantities.Zip(prices, (quantity, price) => quantity * price)];

    private static string? Find(BudgetColumns columns, double[][] rows, double relativeSlack)
    {
        for (int good = 0; good < columns.Goods.Length; good++)
        {
            string column = $"column {Wording.Quote(columns.Amounts[good].Name)}";
            bool named =
                TotalLabel.IsBare(columns.Goods[good])
                || columns.Goods[good].Equals("tot", StringComparison.OrdinalIgnoreCase);
            int[]? parts = SumOfColumns.PartsOf(good, rows, relativeSlack);
            if (parts is not null && (named || Proportions(rows, parts, good) >= FewestProportions))
            {
                return $"{column} is the sum of {Wording.List(parts.Select(part => columns.Amounts[part].Name), 10)}";
            }

            // It may also cover goods that the table lacks.
            if (named && rows.All(row => row[good] >= 0.99 * (row.Sum() - row[good])))
            {
                return $"{column} is named like a total and is as large as the other goods together";
            }
        }

        return null;
    }

    private static int Proportions(double[][] rows, int[] parts, int total) =>
        parts.Max(part =>
            rows.Where(row => row[total] > 0).DistinctBy(row => Math.Round(row[part] / row[total], 2)).Count()
        );
}
