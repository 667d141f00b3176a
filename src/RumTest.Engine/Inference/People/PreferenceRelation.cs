using System.Collections;
using RumTest.Numerics;

namespace RumTest.Inference;

/// <summary>Which of one person's choices are revealed preferred to which, directly and through others.</summary>
internal sealed class PreferenceRelation
{
    /// <summary>Bundles this close are the same at any tolerance, as they differ only by rounding.</summary>
    private const double LeastTolerance = 1e-12;

    private readonly double[][] _prices;
    private readonly double[][] _bundles;
    private readonly double[] _spent;
    private readonly double _tolerance;
    private readonly BitArray[] _direct;
    private readonly BitArray[] _reach;

    /// <param name="tolerance">Costs that differ by less than this part of what was spent are equal.</param>
    public PreferenceRelation(double[][] prices, double[][] bundles, double tolerance, RunContext context)
    {
        _prices = prices;
        _bundles = bundles;
        _tolerance = tolerance;
        _spent = [.. prices.Zip(bundles, (price, bundle) => Vectors.Dot(price, bundle))];
        _direct = [.. Choices.Select(AffordableAt)];

        // Warshall's transitive closure: a choice that reaches another reaches all that the other does.
        _reach = Array.ConvertAll(_direct, row => new BitArray(row));
        foreach (int via in Choices)
        {
            context.ThrowIfCancelled();
            foreach (BitArray row in _reach)
            {
                if (row[via])
                {
                    row.Or(_reach[via]);
                }
            }
        }
    }

    private IEnumerable<int> Choices => Enumerable.Range(0, _bundles.Length);

    /// <summary>Whether any choices on these budgets would break GARP: whether some two of them cross or touch.</summary>
    public bool GarpCanFail() => Choices.Any(t => Enumerable.Range(0, t).Any(s => BudgetsMeet(t, s)));

    /// <summary>Whether bundle s cost less, at the prices of t, than what was spent at t.</summary>
    public bool IsStrict(int t, int s) => Vectors.Dot(_prices[t], _bundles[s]) < _spent[t] * (1 - _tolerance);

    /// <summary>Whether two bundles differ, with each good's difference valued at the prices of t.</summary>
    public bool Differ(int t, int s)
    {
        IEnumerable<double> gaps = _bundles[t].Zip(_bundles[s], (own, other) => Math.Abs(own - other));
        double distance = _prices[t].Zip(gaps, (price, gap) => price * gap).Sum();
        return distance > _spent[t] * Math.Max(_tolerance, LeastTolerance);
    }

    /// <summary>
    /// A cycle that holds a direct step of the given kind, of two choices if there is one such. Null when there is
    /// none.
    /// </summary>
    public int[]? CycleThrough(Func<int, int, bool> counts)
    {
        return Find(_direct) ?? Find(_reach);

        int[]? Find(BitArray[] back)
        {
            foreach (int t in Choices)
            {
                foreach (int s in Choices)
                {
                    bool isOnCycle = t != s && _direct[t][s] && back[s][t];
                    if (isOnCycle && counts(t, s))
                    {
                        return Close(t, s);
                    }
                }
            }

            return null;
        }
    }

    private BitArray AffordableAt(int t)
    {
        double budget = _spent[t] * (1 + _tolerance);
        bool[] affordable = Array.ConvertAll(_bundles, bundle => Vectors.Dot(_prices[t], bundle) <= budget);
        return new BitArray(affordable);
    }

    /// <summary>The step from t to s, and the shortest way back, by a search from t against the arrows.</summary>
    private int[] Close(int t, int s)
    {
        var next = new Dictionary<int, int> { [t] = t };
        var queue = new Queue<int>([t]);
        while (!next.ContainsKey(s))
        {
            int reached = queue.Dequeue();
            foreach (int before in Choices)
            {
                if (_direct[before][reached] && next.TryAdd(before, reached))
                {
                    queue.Enqueue(before);
                }
            }
        }

        List<int> cycle = [t];
        for (int choice = s; choice != t; choice = next[choice])
        {
            cycle.Add(choice);
        }

        return [.. cycle];
    }

    /// <summary>Whether two budgets share a bundle without being the same.</summary>
    private bool BudgetsMeet(int t, int s)
    {
        // Per good, the most of it that budget s buys over the most that budget t buys.
        double[] reach = [.. _prices[t].Zip(_prices[s], (own, other) => _spent[s] / other / (_spent[t] / own))];
        double slack = Math.Max(_tolerance, LeastTolerance);
        bool apart = reach.Min() > 1 + slack || reach.Max() < 1 - slack;
        bool same = reach.All(ratio => Math.Abs(ratio - 1) <= _tolerance);
        return !apart && !same;
    }
}
