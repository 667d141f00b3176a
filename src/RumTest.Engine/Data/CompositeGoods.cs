using RumTest.Tables;

namespace RumTest.Data;

/// <summary>
/// Merges goods into composites. Shares add up, and a composite's price is Stone's index: the geometric mean of its
/// goods' prices, weighted by their mean budget shares over all periods. Fixed weights make the units of goods irrelevant.
/// </summary>
internal static class CompositeGoods
{
    /// <param name="groups">By the composite's name, the names of its goods, with wildcards. A good in no group stays as it is.</param>
    public static BudgetData Merge(BudgetData data, IReadOnlyDictionary<string, string[]> groups, RunContext context)
    {
        string?[] groupOf = [.. data.Goods.Select(good => GroupOf(good, groups))];
        foreach ((string name, string[] patterns) in groups)
        {
            string? unmatched = patterns.FirstOrDefault(pattern =>
                data.Goods.All(good => new NamePattern(pattern).Stem(good) is null)
            );
            if (unmatched is not null || !groupOf.Contains(name))
            {
                throw Invalid(
                    "GoodNotFound",
                    $"{(unmatched is null ? $"no good is left for {Wording.Quote(name)}" : $"no good matches {Wording.Quote(unmatched)}")}. The goods are {Wording.List(data.Goods)}."
                );
            }
        }

        if (
            data
                .Goods.Where((good, l) => groupOf[l] is null)
                .FirstOrDefault(good => groups.Keys.Contains(good, StringComparer.OrdinalIgnoreCase)) is
            { } clash
        )
        {
            throw Invalid(
                "InvalidGroup",
                $"{Wording.Quote(clash)} names both a group and a good outside it. Rename the group, or put the good in it."
            );
        }

        IGrouping<string, int>[] composites =
        [
            .. Enumerable.Range(0, data.GoodCount).GroupBy(l => groupOf[l] ?? data.Goods[l]),
        ];
        if (composites.Length < 2)
        {
            throw Invalid("InvalidGroup", "this leaves one good, and the test needs two or more. Add a group.");
        }

        int[][] members = [.. composites.Select(composite => composite.ToArray())];
        double[] weights = WeightsWithin(members, MeanShares(data));
        Dictionary<string, string> roles = data.Columns.ToDictionary();
        foreach (IGrouping<string, int> composite in composites.Where(composite => groups.ContainsKey(composite.Key)))
        {
            roles[$"Good {composite.Key}"] = string.Join(
                ", ",
                composite.Select(l => $"{data.Goods[l]} ({weights[l]:0.###})")
            );
        }

        return new BudgetData(
            [.. composites.Select(composite => composite.Key)],
            [.. data.Samples.Select(MergePeriod)],
            data.ClusterNames,
            data.Origin with
            {
                Columns = roles.AsReadOnly(),
            }
        );

        PeriodSample MergePeriod(PeriodSample sample)
        {
            context.ThrowIfCancelled();
            return sample with
            {
                Prices = Index(sample.Prices),
                OwnPrices = sample.OwnPrices is null ? null : Index(sample.OwnPrices),
                Shares = Combine(sample.Shares, members, data.GoodCount, 0, (sum, share, _) => sum + share),
            };
        }

        double[] Index(double[] prices) =>
            Combine(prices, members, data.GoodCount, 1, (product, price, l) => product * Math.Pow(price, weights[l]));
    }

    /// <summary>A name in full beats a wildcard, and a wildcard beats the lone * that stands for the rest.</summary>
    private static string? GroupOf(string good, IReadOnlyDictionary<string, string[]> groups)
    {
        string[] claims =
        [
            .. (
                from entry in groups
                from pattern in entry.Value
                let name = new NamePattern(pattern)
                where name.Stem(good) is not null
                group entry.Key by name.IsExactly(good) ? 0
                : pattern.Trim() == "*" ? 2
                : 1
            )
                .MinBy(rank => rank.Key)
                ?.Distinct()
                ?? [],
        ];
        return claims.Length <= 1
            ? claims.FirstOrDefault()
            : throw Invalid(
                "InvalidGroup",
                $"{Wording.Quote(good)} is in the groups {Wording.List(claims.Order())}. Put it in one."
            );
    }

    /// <summary>Each period counts alike, and within it each household by its survey weight.</summary>
    private static double[] MeanShares(BudgetData data)
    {
        var means = new double[data.GoodCount];
        foreach (PeriodSample sample in data.Samples)
        {
            double total = (sample.Weight?.Sum() ?? sample.Count) * data.PeriodCount;
            for (int i = 0; i < sample.Shares.Length; i++)
            {
                means[i % means.Length] += sample.Shares[i] * (sample.Weight?[i / means.Length] ?? 1) / total;
            }
        }

        return means;
    }

    private static double[] WeightsWithin(int[][] members, double[] means)
    {
        var weights = new double[means.Length];
        foreach (int[] goods in members)
        {
            double total = goods.Sum(l => means[l]);
            Array.ForEach(goods, l => weights[l] = total > 0 ? means[l] / total : 1.0 / goods.Length);
        }

        return weights;
    }

    /// <summary>Folds each row of one value per good into one value per composite.</summary>
    private static double[] Combine(
        double[] rows,
        int[][] members,
        int goods,
        double start,
        Func<double, double, int, double> fold
    )
    {
        var combined = new double[rows.Length / goods * members.Length];
        for (int i = 0; i < combined.Length; i++)
        {
            combined[i] = start;
            foreach (int l in members[i % members.Length])
            {
                combined[i] = fold(combined[i], rows[(i / members.Length * goods) + l], l);
            }
        }

        return combined;
    }

    private static RumTestException Invalid(string id, string problem) =>
        new(Fault.InvalidArgument, id, $"-Group: {problem}");
}
