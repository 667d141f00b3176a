namespace RumTest.Questions;

/// <summary>Sorts choices on budgets by who made them.</summary>
internal static class BudgetPanel
{
    /// <param name="givenTolerance">Null to follow the precision of the data.</param>
    public static Panel Of(BudgetData data, double? givenTolerance)
    {
        if (!data.HasClusters && data.SampleSize > data.PeriodCount)
        {
            throw Panel.NoClusters(data);
        }

        double tolerance = new PatchOptions().WithTieTolerance(givenTolerance).For(data).TieTolerance;
        IEnumerable<Person> people =
            from sample in data.Samples
            from row in Enumerable.Range(0, sample.Count)
            group (Sample: sample, Row: row) by sample.Cluster?[row] ?? 0 into rows
            orderby rows.Key
            let cluster = data.HasClusters ? data.ClusterNames[rows.Key] : null
            select new Person(cluster, () => ChoicesIn([.. rows], tolerance));
        return new Panel(
            data,
            data.Group,
            [.. people],
            tolerance,
            Enum.GetValues<RationalityIndex>(),
            "made one choice, or chose on budgets that never cross"
        )
        {
            Source = data.Origin.ShortName,
            Window = data.Window,
            Id = Fingerprint.Of(data.Source, data.Group, data.Hash),
        };
    }

    private static BudgetChoices ChoicesIn((PeriodSample Sample, int Row)[] rows, double tolerance)
    {
        string[] periods = Array.ConvertAll(rows, choice => choice.Sample.Label);
        double[][] prices = Array.ConvertAll(rows, choice => choice.Sample.PricesOf(choice.Row).ToArray());
        double[][] bundles = [.. rows.Select((choice, i) => BundleOf(choice.Sample, choice.Row, prices[i]))];
        return new BudgetChoices(periods, prices, bundles, tolerance);
    }

    /// <summary>The quantities that a row's shares of its spending buy.</summary>
    private static double[] BundleOf(PeriodSample sample, int row, double[] prices)
    {
        double spent = (sample.Spent ?? sample.Expenditure)[row];
        double[] shares = sample.SharesOf(row).ToArray();
        return [.. shares.Select((share, good) => share * spent / prices[good])];
    }
}
