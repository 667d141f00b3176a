namespace RumTest.Data;

/// <summary>Joins groups so that each keeps its own budgets, in the order of time.</summary>
internal static class BudgetJoin
{
    public static BudgetData Of(IReadOnlyList<BudgetData> parts)
    {
        var groups = new JoinedGroups([.. parts.Select(part => (part.Group, part.Origin, part.ClusterNames))]);
        groups.RequireAlike(
            parts,
            ("their goods, or the order of those", part => Fingerprint.Of(part.Goods)),
            ("-BalanceColumn", part => part.Balance.Count > 0),
            ("-WeightColumn", part => part.HasWeights),
            ("-ClusterColumn", part => part.HasClusters),
            ("-InstrumentColumn", part => part.HasInstrument)
        );
        List<string> times = TimesOf(parts);
        IEnumerable<PeriodSample> periods = parts.SelectMany((part, k) =>
            part.Samples.Select(period => period with
            {
                Label = JoinedGroups.Label(groups.Names[k], period.Label),
                Time = period.Time ?? period.Label,
                Cluster = period.Cluster?.Select(cluster => groups.ClusterOf(part.ClusterNames[cluster])).ToArray(),
            })
        );
        return new BudgetData(
            parts[0].Goods,
            [.. periods.OrderBy(period => times.IndexOf(period.Time!))],
            groups.ClusterNames,
            groups.Origin
        );
    }

    /// <summary>
    /// Labels that sort by themselves are sorted. Any other goes right after the one before it in its own group.
    /// </summary>
    private static List<string> TimesOf(IReadOnlyList<BudgetData> parts)
    {
        if (parts.All(part => part.Times.SequenceEqual(part.Times.Order(NaturalOrder.Instance))))
        {
            return [.. parts.SelectMany(part => part.Times).Distinct().Order(NaturalOrder.Instance)];
        }

        List<string> times = [];
        foreach (BudgetData part in parts)
        {
            int place = times.Contains(part.Times[0]) || !part.Times.Any(times.Contains) ? times.Count : 0;
            foreach (string time in part.Times)
            {
                if (!times.Contains(time))
                {
                    times.Insert(place, time);
                }

                place = times.IndexOf(time) + 1;
            }
        }

        return times;
    }
}
