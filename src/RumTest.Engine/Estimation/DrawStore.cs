namespace RumTest.Estimation;

/// <summary>
/// The most recently used tables of resampled group sums, within a fixed budget of memory for the whole process. It
/// lets the windows of a pipeline estimate each period's replications once.
/// </summary>
internal static class DrawStore
{
    public const long MostNumbers = 16 << 20;

    private const int MostTables = 512;

    private static readonly List<(long Unit, int Seed, double[] Table)> Tables = [];

    public static double[]? Find(ResamplingUnit unit, int seed, long length)
    {
        lock (Tables)
        {
            int index = Tables.FindLastIndex(entry =>
                entry.Unit == unit.Id && entry.Seed == seed && entry.Table.Length >= length
            );
            if (index < 0)
            {
                return null;
            }

            // The most recently used table comes last.
            Tables.Add(Tables[index]);
            Tables.RemoveAt(index);
            return Tables[^1].Table;
        }
    }

    public static void Keep(ResamplingUnit unit, int seed, double[] table)
    {
        lock (Tables)
        {
            Tables.Add((unit.Id, seed, table));
            long total = Tables.Sum(entry => (long)entry.Table.Length);
            while (total > MostNumbers || Tables.Count > MostTables)
            {
                total -= Tables[0].Table.Length;
                Tables.RemoveAt(0);
            }
        }
    }
}
