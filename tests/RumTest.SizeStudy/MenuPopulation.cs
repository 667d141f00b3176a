namespace RumTest.SizeStudy;

/// <summary>
/// People who choose from the 11 menus of a, b, c and d by one of five equally common rankings. So few rankings put the
/// population on many faces of the cone at once.
/// </summary>
internal sealed record MenuPopulation
{
    private static readonly string[] Menus = ["ab", "ac", "bc", "ad", "bd", "cd", "abc", "abd", "acd", "bcd", "abcd"];

    public string[] Rankings { get; init; } = ["abcd", "badc", "cdab", "dcba", "bcda"];

    /// <summary>The choices from each menu.</summary>
    public required int Choices { get; init; }

    /// <summary>Those from {b, d}, where they differ.</summary>
    public int? FromThinMenu { get; init; }

    /// <summary>How many choices from each menu one cluster makes, or null for no clusters.</summary>
    public int? PerCluster { get; init; }

    /// <summary>The chance that a choice follows its cluster's ranking, and not one drawn anew.</summary>
    public double Loyalty { get; init; }

    /// <summary>Whether a cluster meets every menu, as a subject does, or only one, as a village might.</summary>
    public bool IsPanel { get; init; }

    /// <summary>The standard deviation of the log survey weights, or zero for none.</summary>
    public double WeightSpread { get; init; }

    /// <param name="irrational">Then {a, b, c} gives 0.55, 0.25 and 0.2, so a gains from c being offered beside b.</param>
    public TestDesign Draw(bool irrational, ref RandomStream random)
    {
        Dictionary<int, string> rankingOf = [];
        List<MenuSample> samples = [];
        foreach ((int t, string menu) in Menus.Index())
        {
            int count = menu == "bd" ? FromThinMenu ?? Choices : Choices;
            List<(int Alternative, int Cluster)> made = [];
            for (int choice = 0; choice < count; choice++)
            {
                int cluster = ClusterOf(t, choice);
                rankingOf.TryAdd(cluster, Rankings[random.Next(Rankings.Length)]);
                bool loyal = random.NextDouble() < Loyalty;
                string ranking = loyal ? rankingOf[cluster] : Rankings[random.Next(Rankings.Length)];
                char chosen = irrational && menu == "abc" ? Misled(ranking, ref random) : ranking.First(menu.Contains);
                made.Add((chosen - 'a', cluster));
            }

            samples.Add(SampleOf(menu, made, ref random));
        }

        var origin = new DataOrigin("simulated");
        return new MenuDesign(new ChoiceData(null, ["a", "b", "c", "d"], samples, PerCluster is not null, origin));
    }

    /// <summary>The usual rankings give a, b and c the shares 0.2, 0.4 and 0.4. Some of those for b and c turn to a.</summary>
    private static char Misled(string ranking, ref RandomStream random)
    {
        char best = ranking.First("abc".Contains);
        double staying = best == 'b' ? 0.25 / 0.4 : 0.2 / 0.4;
        return random.NextDouble() < staying ? best : 'a';
    }

    private MenuSample SampleOf(string menu, List<(int Alternative, int Cluster)> made, ref RandomStream random)
    {
        ulong members = BitSet.FromIndices(menu.Select(letter => letter - 'a'));
        if (WeightSpread == 0)
        {
            IEnumerable<MenuChoice> rows = made.CountBy(choice => choice)
                .Select(same => new MenuChoice(same.Key.Alternative, same.Key.Cluster, same.Value));
            return new MenuSample(members, [.. rows]);
        }

        var weights = new double[made.Count];
        foreach (ref double weight in weights.AsSpan())
        {
            weight = Math.Exp(WeightSpread * random.NextNormal());
        }

        return new MenuSample(
            members,
            [.. made.Select(choice => new MenuChoice(choice.Alternative, choice.Cluster, 1))]
        )
        {
            Weights = weights,
        };
    }

    private int ClusterOf(int menu, int choice)
    {
        if (PerCluster is not int size)
        {
            return 0;
        }

        return (choice / size) + (IsPanel ? 0 : menu * Choices);
    }
}
