using System.Runtime.CompilerServices;

namespace RumTest.Estimation;

/// <summary>
/// Weighted or clustered frequencies around a fitted population, by the wild cluster bootstrap with the null imposed
/// (Cameron, Gelbach and Miller 2008). Each cluster adds its own weighted departures from the population, or takes them
/// away, on the toss of one coin. That keeps the weights and what ties a cluster's choices together, which new
/// independent draws would lose. A lone choice still varies, and no situation is ever left empty.
/// </summary>
internal sealed class WildResamples
{
    private readonly OptionLayout _layout;
    private readonly double[] _population;
    private readonly ulong _key;

    /// <summary>Those of one cluster come together. Without clusters, each is its own.</summary>
    private readonly WeightedChoice[] _choices;

    private WildResamples(HouseholdSample sample, double[] population, int seed)
    {
        _layout = sample.Layout;
        _population = population;
        _key = RandomStream.Key(seed, "signs of clusters");
        double[] totals = [.. sample.Periods.Select(period => period.Weight?.Sum() ?? period.Count)];
        List<WeightedChoice> choices = [];
        foreach ((int Situation, int Row)[] cluster in sample.RowsByCluster)
        {
            int first = choices.Count;
            foreach ((int t, int row) in cluster)
            {
                double weight = (sample.Periods[t].Weight?[row] ?? 1) / totals[t];
                choices.Add(new WeightedChoice(sample.OptionOf(t, row), weight, StartsCluster: choices.Count == first));
            }
        }

        _choices = [.. choices];
    }

    public static Resamples Around(double[] population, HouseholdSample sample, int seed)
    {
        var wild = new WildResamples(sample, population, seed);
        return new Resamples(population, () => wild.Read);
    }

    /// <summary>
    /// The population plus the sum over choices of sign times weight times (the choice less the population).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read(int replication, Span<double> estimate)
    {
        var random = new RandomStream(_key, replication);
        estimate.Clear();
        double sign = 1;
        foreach (WeightedChoice choice in _choices)
        {
            if (choice.StartsCluster)
            {
                sign = (2 * random.Next(2)) - 1;
            }

            estimate[choice.Option] += sign * choice.Weight;
        }

        for (int t = 0; t < _layout.SituationCount; t++)
        {
            double signedWeight = 0;
            foreach (double added in estimate[_layout.Range(t)])
            {
                signedWeight += added;
            }

            for (int option = _layout.Start(t); option < _layout.End(t); option++)
            {
                estimate[option] += (1 - signedWeight) * _population[option];
            }
        }
    }

    /// <param name="Weight">Its share of its situation's weight.</param>
    private readonly record struct WeightedChoice(int Option, double Weight, bool StartsCluster);
}
