using RumTest.Tables;

namespace RumTest.Data;

/// <summary>Writes a data set as a clean table that reads back equal.</summary>
internal static class BudgetTableWriter
{
    public static void Write(BudgetData data, string path, bool overwrite, RunContext context) =>
        AtomicFile.WriteText(path, overwrite, text => CsvTable.Write(text, Rows(data, context)));

    private static IEnumerable<IEnumerable<object?>> Rows(BudgetData data, RunContext context)
    {
        (string Name, Func<PeriodSample, int, object> Value)[] columns =
        [
            ("period", (sample, _) => sample.Label),
            .. PerGood(data.Samples[0].Spent is null ? "share_" : "spending_", (sample, household, good) =>
                sample.SharesOf(household)[good] * (sample.Spent?[household] ?? 1)
            ),
            .. PerGood("price_", (sample, household, good) => sample.PricesOf(household)[good]),
            ("expenditure", (sample, household) => sample.Expenditure[household]),
            .. If(data.HasInstrument, "instrument", (sample, household) => sample.Instrument![household]),
            .. If(data.HasWeights, "weight", (sample, household) => sample.Weight![household]),
            .. If(data.HasClusters, "cluster", (sample, household) => data.ClusterNames[sample.Cluster![household]]),
        ];

        yield return columns.Select(column => column.Name);
        foreach (PeriodSample sample in data.Samples)
        {
            foreach (int household in Enumerable.Range(0, sample.Count))
            {
                context.ThrowIfCancelled();
                yield return columns.Select(column => column.Value(sample, household));
            }
        }

        IEnumerable<(string, Func<PeriodSample, int, object>)> PerGood(
            string prefix,
            Func<PeriodSample, int, int, double> value
        ) =>
            data.Goods.Select(
                (name, good) =>
                    (
                        prefix + name,
                        (Func<PeriodSample, int, object>)((sample, household) => value(sample, household, good))
                    )
            );

        static (string, Func<PeriodSample, int, object>)[] If(
            bool present,
            string name,
            Func<PeriodSample, int, object> value
        ) => present ? [(name, value)] : [];
    }
}
