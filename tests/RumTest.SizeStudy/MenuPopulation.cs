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

    /// <summary>
    /// Under OneOf, a menu that holds a shows only whether a was chosen. Under Tied, some people rank c and d equal.
    /// </summary>
    public SeveralChosen? Several { get; init; }

    /// <summary>Whether only the menus of two are offered.</summary>
    public bool OnlyPairs { get; init; }

    private IEnumerable<string> Offered => Menus.Where(menu => !OnlyPairs || menu.Length == 2);

    public TestDesign Draw(bool irrational, ref RandomStream random) => new MenuDesign(DrawData(irrational, ref random));

    /// <summary>For power, the second group has a sixth ranking, so that each is rational by itself.</summary>
    public TestDesign DrawTwoGroups(bool differ, ref RandomStream random)
    {
        MenuPopulation second = differ ? this with { Rankings = [.. Rankings, "acbd"] } : this;
        return new MenuDesign(
            ChoiceJoin.Of([DrawData(irrational: false, ref random), second.DrawData(irrational: false, ref random)])
        );
    }

    /// <summary>Every ranking once on every menu: the population itself, with no sampling error.</summary>
    public ChoiceData Census()
    {
        var unused = default(RandomStream);
        return DataOf([
            .. Offered.Select(menu =>
                SampleOf(
                    menu,
                    [.. Rankings.Select(ranking => (Recorded(ranking.First(menu.Contains), menu, ranking), 0))],
                    ref unused
                )
            ),
        ]);
    }

    /// <param name="irrational">Then {a, b, c} gives 0.55, 0.25 and 0.2, so a gains from c being offered beside b.</param>
    public ChoiceData DrawData(bool irrational, ref RandomStream random)
    {
        Dictionary<int, string> rankingOf = [];
        List<MenuSample> samples = [];
        foreach ((int t, string menu) in Offered.Index())
        {
            int count = menu == "bd" ? FromThinMenu ?? Choices : Choices;
            List<(ulong Chosen, int Cluster)> made = [];
            for (int choice = 0; choice < count; choice++)
            {
                int cluster = ClusterOf(t, choice);
                rankingOf.TryAdd(cluster, Rankings[random.Next(Rankings.Length)]);
                bool loyal = random.NextDouble() < Loyalty;
                string ranking = loyal ? rankingOf[cluster] : Rankings[random.Next(Rankings.Length)];
                char chosen = irrational && menu == "abc" ? Misled(ranking, ref random) : ranking.First(menu.Contains);
                made.Add((Recorded(chosen, menu, ranking), cluster));
            }

            samples.Add(SampleOf(menu, made, ref random));
        }

        return DataOf(samples);
    }

    private static ulong SetOf(IEnumerable<char> letters) => BitSet.FromIndices(letters.Select(letter => letter - 'a'));

    /// <summary>
    /// The usual rankings give a, b and c the shares 0.2, 0.4 and 0.4. Some of those for b and c turn to a.
    /// </summary>
    private static char Misled(string ranking, ref RandomStream random)
    {
        char best = ranking.First("abc".Contains);
        double staying = best == 'b' ? 0.25 / 0.4 : 0.2 / 0.4;
        return random.NextDouble() < staying ? best : 'a';
    }

    private ChoiceData DataOf(List<MenuSample> samples) =>
        new(null, ["a", "b", "c", "d"], samples, PerCluster is not null, new DataOrigin("simulated"))
        {
            SeveralChosen = Several,
        };

    private ulong Recorded(char chosen, string menu, string ranking) =>
        Several switch
        {
            SeveralChosen.OneOf when chosen != 'a' && menu.Contains('a') => SetOf(menu[1..]),
            SeveralChosen.Tied when chosen is 'c' or 'd' && ranking.Contains("cd", StringComparison.Ordinal) => SetOf(
                menu.Where("cd".Contains)
            ),
            _ => SetOf([chosen]),
        };

    private MenuSample SampleOf(string menu, List<(ulong Chosen, int Cluster)> made, ref RandomStream random)
    {
        KeyValuePair<(ulong Chosen, int Cluster), int>[] rows =
            WeightSpread == 0
                ? [.. made.CountBy(choice => choice)]
                : [.. made.Select(choice => KeyValuePair.Create(choice, 1))];
        var weights = new double[WeightSpread == 0 ? 0 : made.Count];
        foreach (ref double weight in weights.AsSpan())
        {
            weight = Math.Exp(WeightSpread * random.NextNormal());
        }

        return new MenuSample(
            SetOf(menu),
            Array.ConvertAll(rows, row => new MenuChoice(row.Key.Chosen.First(), row.Key.Cluster, row.Value))
        )
        {
            Weights = WeightSpread == 0 ? null : weights,
            Chosen = Several is null ? null : Array.ConvertAll(rows, row => row.Key.Chosen),
            Options = MenuSample.OptionsFor(
                SetOf(menu),
                Several,
                Several is not null && menu[0] == 'a' ? [SetOf(menu[1..])] : []
            ),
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
