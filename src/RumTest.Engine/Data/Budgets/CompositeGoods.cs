namespace RumTest.Data;

/// <summary>
/// Merges goods into composites. Shares add up, and a composite's price is Stone's index: the geometric mean of its
/// goods' prices, weighted by their mean budget shares over all periods. Fixed weights make the units of goods
/// irrelevant.
/// </summary>
internal static class CompositeGoods
{
    /// <param name="groups">
    /// By the composite's name, the names of its goods, with wildcards. A good in no group stays as it is.
    /// </param>
    public static BudgetData Merge(BudgetData data, IReadOnlyDictionary<string, string[]> groups, RunContext context)
    {
        string?[] groupOf = [.. data.Goods.Select(good => GroupOf(good, groups))];
        RequireGoodsInEachGroup(data, groups, groupOf);
        RequireDistinctNames(data, groups, groupOf);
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
                HasPowers = true,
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

    private static void RequireGoodsInEachGroup(
        BudgetData data,
        IReadOnlyDictionary<string, string[]> groups,
        string?[] groupOf
    )
    {
        foreach ((string name, string[] patterns) in groups)
        {
            string? unmatched = patterns.FirstOrDefault(pattern => !data.Goods.Any(good => Matches(pattern, good)));
            if (unmatched is not null || !groupOf.Contains(name))
            {
                string problem = unmatched is null
                    ? $"no good is left for {Wording.Quote(name)}"
                    : $"no good matches {Wording.Quote(unmatched)}";
                throw Invalid("GoodNotFound", $"{problem}. The goods are {Wording.List(data.Goods)}.");
            }
        }
    }

    private static void RequireDistinctNames(
        BudgetData data,
        IReadOnlyDictionary<string, string[]> groups,
        string?[] groupOf
    )
    {
        IEnumerable<string> ungrouped = data.Goods.Where((_, l) => groupOf[l] is null);
        string? clash = ungrouped.FirstOrDefault(good => groups.Keys.Contains(good, StringComparer.OrdinalIgnoreCase));
        if (clash is not null)
        {
            throw Invalid(
                "InvalidGroup",
                $"{Wording.Quote(clash)} names both a group and a good outside it. "
                    + "Rename the group, or put the good in it."
            );
        }
    }

    private static bool Matches(string pattern, string good) => new NamePattern(pattern).Stem(good) is not null;

    private static Claim ClaimOf(string pattern, string good)
    {
        if (new NamePattern(pattern).IsExactly(good))
        {
            return Claim.FullName;
        }

        return pattern.Trim() == "*" ? Claim.Rest : Claim.Wildcard;
    }

    /// <summary>A name in full beats a wildcard, and a wildcard beats the lone * that stands for the rest.</summary>
    private static string? GroupOf(string good, IReadOnlyDictionary<string, string[]> groups)
    {
        IEnumerable<IGrouping<Claim, string>> groupsByClaim =
            from entry in groups
            from pattern in entry.Value
            where Matches(pattern, good)
            group entry.Key by ClaimOf(pattern, good);
        IGrouping<Claim, string>? strongest = groupsByClaim.MinBy(claim => claim.Key);
        if (strongest is null)
        {
            return null;
        }

        string[] claims = [.. strongest.Distinct()];
        if (claims.Length > 1)
        {
            throw Invalid(
                "InvalidGroup",
                $"{Wording.Quote(good)} is in the groups {Wording.List(claims.Order())}. Put it in one."
            );
        }

        return claims[0];
    }

    /// <summary>Each period counts alike, and within it each household by its survey weight.</summary>
    public static double[] MeanShares(BudgetData data)
    {
        var means = new double[data.GoodCount];
        foreach (PeriodSample sample in data.Samples)
        {
            double total = (sample.Weight?.Sum() ?? sample.Count) * data.PeriodCount;
            for (int i = 0; i < sample.Shares.Length; i++)
            {
                int household = i / data.GoodCount;
                int good = i % data.GoodCount;
                double weight = sample.Weight?[household] ?? 1;
                means[good] += sample.Shares[i] * weight / total;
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
            foreach (int l in goods)
            {
                weights[l] = total > 0 ? means[l] / total : 1.0 / goods.Length;
            }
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
            int rowStart = i / members.Length * goods;
            combined[i] = start;
            foreach (int l in members[i % members.Length])
            {
                combined[i] = fold(combined[i], rows[rowStart + l], l);
            }
        }

        return combined;
    }

    private static RumTestException Invalid(string id, string problem) =>
        new(Fault.InvalidArgument, id, $"-Group: {problem}");

    /// <summary>How a pattern names a good, strongest first.</summary>
    private enum Claim
    {
        FullName,
        Wildcard,
        Rest,
    }
}
