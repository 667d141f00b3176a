namespace RumTest.Data;

/// <summary>Writes a data set as a clean table that reads back equal.</summary>
internal static class BudgetTableWriter
{
    public static void Write(BudgetData data, string path, bool overwrite, RunContext context) =>
        AtomicFile.WriteText(path, overwrite, text => CsvTable.Write(text, Rows(data, context)));

    private static IEnumerable<IEnumerable<object?>> Rows(BudgetData data, RunContext context)
    {
        List<OutputColumn> columns = ColumnsOf(data);
        yield return columns.Select(column => column.Name);
        foreach (PeriodSample sample in data.Samples)
        {
            foreach (int household in Enumerable.Range(0, sample.Count))
            {
                context.ThrowIfCancelled();
                yield return columns.Select(column => column.Value(sample, household));
            }
        }
    }

    private static List<OutputColumn> ColumnsOf(BudgetData data)
    {
        List<OutputColumn> columns = [];
        Add("period", (sample, _) => sample.Label);
        AddPerGood(data.Samples[0].Spent is null ? "share_" : "spending_", Amount);
        AddPerGood("price_", (sample, household, good) => sample.PricesOf(household)[good]);
        Add("expenditure", (sample, household) => sample.Expenditure[household]);
        if (data.HasInstrument)
        {
            Add("instrument", (sample, household) => sample.Instrument![household]);
        }

        if (data.HasWeights)
        {
            Add("weight", (sample, household) => sample.Weight![household]);
        }

        if (data.Balance.Count > 0)
        {
            Add("cell", (sample, household) => sample.Cells!.Names[household]);
        }

        if (data.HasClusters)
        {
            Add("cluster", (sample, household) => data.ClusterNames[sample.Cluster![household]]);
        }

        return columns;

        void Add(string name, Func<PeriodSample, int, object> value) => columns.Add(new OutputColumn(name, value));

        void AddPerGood(string prefix, Func<PeriodSample, int, int, double> value)
        {
            foreach (int good in Enumerable.Range(0, data.GoodCount))
            {
                Add(prefix + data.Goods[good], (sample, household) => value(sample, household, good));
            }
        }
    }

    /// <summary>The spending on a good where the data gave it, or else its share.</summary>
    private static double Amount(PeriodSample sample, int household, int good) =>
        sample.SharesOf(household)[good] * (sample.Spent?[household] ?? 1);

    /// <summary>A column's header, and its cell for a period and household.</summary>
    private sealed record OutputColumn(string Name, Func<PeriodSample, int, object> Value);
}
