using System.Collections;
using RumTest.Numerics;

namespace RumTest.Inference;

/// <summary>Which of one person's choices are revealed preferred to which, directly and through others.</summary>
internal sealed class PreferenceRelation
{
    private readonly double[][] _prices,
        _bundles;
    private readonly double[] _spent;
    private readonly double _tolerance;
    private readonly BitArray[] _direct,
        _reach;

    /// <param name="tolerance">Costs that differ by less than this part of what was spent are equal.</param>
    public PreferenceRelation(double[][] prices, double[][] bundles, double tolerance, RunContext context)
    {
        (_prices, _bundles, _tolerance) = (prices, bundles, tolerance);
        _spent = [.. prices.Zip(bundles, (price, bundle) => Vectors.Dot(price, bundle))];
        _direct =
        [
            .. Choices.Select(t => new BitArray(
                Choices.Select(s => Vectors.Dot(prices[t], bundles[s]) <= _spent[t] * (1 + tolerance)).ToArray()
            )),
        ];
        _reach = Array.ConvertAll(_direct, row => new BitArray(row));
        foreach (int via in Choices)
        {
            context.ThrowIfCancelled();
            Array.ForEach(_reach, row => _ = row[via] ? row.Or(_reach[via]) : row);
        }
    }

    private IEnumerable<int> Choices => Enumerable.Range(0, _bundles.Length);

    public bool IsStrict(int t, int s) => Vectors.Dot(_prices[t], _bundles[s]) < _spent[t] * (1 - _tolerance);

    public bool Differ(int t, int s) =>
        _prices[t].Select((price, good) => price * Math.Abs(_bundles[t][good] - _bundles[s][good])).Sum()
        > _spent[t] * Math.Max(_tolerance, 1e-12);

    /// <summary>A cycle that holds a direct step of the given kind, of two choices if there is one such. Null when there is none.</summary>
    public int[]? CycleThrough(Func<int, int, bool> counts)
    {
        return Find(_direct) ?? Find(_reach);

        int[]? Find(BitArray[] back) =>
            (
                from t in Choices
                from s in Choices
                where t != s && _direct[t][s] && back[s][t] && counts(t, s)
                select Close(t, s)
            ).FirstOrDefault();
    }

    /// <summary>The step from t to s, and the shortest way back, by a search from t against the arrows.</summary>
    private int[] Close(int t, int s)
    {
        var next = new Dictionary<int, int> { [t] = t };
        for (var queue = new Queue<int>([t]); !next.ContainsKey(s); queue.Dequeue())
        {
            foreach (
                int before in Choices.Where(choice =>
                    _direct[choice][queue.Peek()] && next.TryAdd(choice, queue.Peek())
                )
            )
            {
                queue.Enqueue(before);
            }
        }

        List<int> cycle = [t];
        for (int choice = s; choice != t; choice = next[choice])
        {
            cycle.Add(choice);
        }

        return [.. cycle];
    }
}
