namespace RumTest.Estimation;

/// <summary>
/// A sample's own households as a population to draw new samples from. They keep their expenditure, instrument, weight
/// and cluster. As few of their choices are moved as it takes for the estimator's target to be a given population.
/// </summary>
internal sealed class HouseholdPopulation
{
    /// <summary>A sample whose regression is singular is drawn again, so many times at most.</summary>
    private const int MostAttempts = 40;

    private readonly HouseholdSample _sample;
    private readonly double[] _irrational;

    /// <summary>Per option, the chance that a rational household's choice of it stays.</summary>
    private readonly double[] _staying;

    /// <summary>Per option, how much of what is moved in its situation goes to it, in proportion.</summary>
    private readonly double[] _arriving;

    /// <param name="rational">What the rational households are to choose, with mass one in each situation.</param>
    /// <param name="irrational">What the others choose.</param>
    public HouseholdPopulation(HouseholdSample sample, double[] rational, double[] irrational)
    {
        _sample = sample;
        _irrational = irrational;

        // Every estimator is linear in the choices, so moving these shares of them moves its target by as much.
        _staying = [.. sample.Unclipped.Zip(rational, (had, wanted) => had > wanted ? wanted / had : 1)];
        _arriving = [.. sample.Unclipped.Zip(rational, (had, wanted) => Math.Max(0, wanted - had))];
    }

    private OptionLayout Layout => _sample.Layout;

    /// <param name="sizes">The choices to draw in each situation. With clusters, only their total is aimed at.</param>
    public HouseholdSample Draw(long[] sizes, double irrationalShare, ref RandomStream random)
    {
        for (int attempt = 1; ; attempt++)
        {
            List<Copy>[] copies = _sample.Periods[0].Cluster is null
                ? DrawHouseholds(sizes, irrationalShare, ref random)
                : DrawClusters(sizes.Sum(), irrationalShare, ref random);
            var counts = new long[Layout.OptionCount];
            var periods = new Observations[copies.Length];
            foreach (int t in Layout.Situations)
            {
                periods[t] = Observe(t, copies[t], counts, ref random);
            }

            try
            {
                int[] optionOfGroup = [.. Enumerable.Range(0, Layout.OptionCount)];
                return HouseholdSample.Of(Layout, periods, optionOfGroup, counts, _sample.Estimator, _sample.Degree);
            }
            catch (RumTestException) when (attempt < MostAttempts)
            {
                // A user would have no result from such a sample, so it counts neither way.
            }
        }
    }

    private List<Copy>[] DrawHouseholds(long[] sizes, double irrationalShare, ref RandomStream random)
    {
        var copies = new List<Copy>[sizes.Length];
        foreach (int t in Layout.Situations)
        {
            copies[t] = [];
            for (long drawn = 0; drawn < sizes[t]; drawn++)
            {
                int row = random.Next(_sample.Periods[t].Count);
                copies[t].Add(new Copy(row, Cluster: 0, random.NextDouble() < irrationalShare));
            }
        }

        return copies;
    }

    /// <summary>Each draw of a cluster is a new one, and is irrational as a whole or not at all.</summary>
    private List<Copy>[] DrawClusters(long choices, double irrationalShare, ref RandomStream random)
    {
        (int Situation, int Row)[][] clusters = _sample.RowsByCluster;
        double wanted = (double)clusters.Length * choices / _sample.SampleSize;
        int count = (int)Math.Max(2, Math.Round(wanted));
        List<Copy>[] copies = [.. Layout.Situations.Select(_ => new List<Copy>())];
        for (int cluster = 0; cluster < count; cluster++)
        {
            bool irrational = random.NextDouble() < irrationalShare;
            foreach ((int t, int row) in clusters[random.Next(clusters.Length)])
            {
                copies[t].Add(new Copy(row, cluster, irrational));
            }
        }

        // A situation that no drawn cluster met gets one row, so that every sample has the same design.
        foreach (int t in Layout.Situations.Where(t => copies[t].Count == 0))
        {
            int row = random.Next(_sample.Periods[t].Count);
            copies[t].Add(new Copy(row, count + t, random.NextDouble() < irrationalShare));
        }

        return copies;
    }

    /// <summary>Lets the copies in a situation choose, and adds their choices to the counts.</summary>
    private Observations Observe(int t, List<Copy> copies, long[] counts, ref RandomStream random)
    {
        Observations source = _sample.Periods[t];
        List<Choice> choices = [];

        // In the order of the source's rows, which is by expenditure.
        foreach (Copy copy in copies.OrderBy(copy => copy.Row))
        {
            Choose(t, copy, choices, ref random);
        }

        choices.ForEach(choice => counts[choice.Option] += choice.Count);
        return new Observations
        {
            Label = source.Label,
            Group = [.. choices.Select(choice => choice.Option - Layout.Start(t))],
            GroupCount = Layout.Size(t),
            Weight = source.Weight is null ? null : [.. choices.Select(WeightOf)],
            Repeats = source.Repeats is null ? null : [.. choices.Select(choice => choice.Count)],
            Cluster = source.Cluster is null ? null : [.. choices.Select(choice => choice.By.Cluster)],
            LogExpenditure = Copied(source.LogExpenditure),
            Instrument = Copied(source.Instrument),
            Degree = source.Degree,
            Bandwidth = source.Bandwidth,
        };

        double WeightOf(Choice choice) => source.Weight[choice.By.Row] * choice.Count / source.RepeatsOf(choice.By.Row);

        double[]? Copied(double[]? values) =>
            values is null ? null : [.. choices.Select(choice => values[choice.By.Row])];
    }

    private void Choose(int t, Copy copy, List<Choice> choices, ref RandomStream random)
    {
        int observed = _sample.OptionOf(t, copy.Row);
        long repeats = _sample.Periods[t].RepeatsOf(copy.Row);
        long staying = copy.IsIrrational ? 0 : Multinomial.Binomial(ref random, repeats, _staying[observed]);
        if (staying > 0)
        {
            choices.Add(new Choice(copy, observed, staying));
        }

        if (staying == repeats)
        {
            return;
        }

        double[] destination = copy.IsIrrational ? _irrational : _arriving;
        var moved = new double[Layout.Size(t)];
        Multinomial.Draw(ref random, repeats - staying, destination.AsSpan(Layout.Range(t)), moved);
        for (int place = 0; place < moved.Length; place++)
        {
            if (moved[place] > 0)
            {
                choices.Add(new Choice(copy, Layout.Start(t) + place, (long)moved[place]));
            }
        }
    }

    /// <summary>One draw of an observed row.</summary>
    private readonly record struct Copy(int Row, int Cluster, bool IsIrrational);

    private readonly record struct Choice(Copy By, int Option, long Count);
}
