namespace RumTest.Studies;

/// <summary>One of several processes that share a study. Each works out the same split by itself.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(0, 1);

    public static Shard Checked(int? index, int? count) =>
        (index, count) switch
        {
            (null, null) => Whole,
            (int own, int all) when own < all => new Shard(own, all),
            _ => throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidShard",
                "Give -Shard and -ShardCount together. Shards count from 0, so -Shard must be less than -ShardCount.",
                index
            ),
        };

    /// <summary>
    /// This shard's jobs, in order. The dearest job left always goes to the shard with the least work (Graham 1969).
    /// </summary>
    public int[] Jobs(IReadOnlyList<double> costs)
    {
        IEnumerable<int> shards = Enumerable.Range(0, Math.Min(Count, costs.Count));
        var loads = new PriorityQueue<int, (double Load, int Shard)>();
        loads.EnqueueRange(shards.Select(shard => (shard, (0.0, shard))));
        List<int> own = [];
        foreach (int job in Enumerable.Range(0, costs.Count).OrderByDescending(job => costs[job]))
        {
            loads.TryDequeue(out int shard, out (double Load, int) least);
            loads.Enqueue(shard, (least.Load + costs[job], shard));
            if (shard == Index)
            {
                own.Add(job);
            }
        }

        return [.. own.Order()];
    }
}
