namespace RumTest.Tests.Support;

/// <summary>Small seeded data on menus, with every type of them listed by plain code.</summary>
internal sealed record RandomMenus(ChoiceData Data, int[][] Ranks)
{
    private static readonly string[] Names = ["a", "b", "c", "d", "e"];

    /// <summary>
    /// Per type and alternative, its rank, where lower is better. Types on one menu each of two joined groups pick alike.
    /// </summary>
    public static RandomMenus Of(int seed, SeveralChosen? several = null, bool joined = false)
    {
        var random = new Random(seed);
        int count = several == SeveralChosen.Tied ? 4 : 5;
        ulong[] all = [.. BitSet.All(count).Subsets().Where(menu => menu.Size() is 2 or 3)];
        ulong[] ring = [.. Enumerable.Range(0, count).Select(a => BitSet.Of(a) | BitSet.Of((a + 1) % count))];
        ChoiceData data = joined ? ChoiceJoin.Of([Draw("one"), Draw("two")]) : Draw(null);
        IEnumerable<int[]> ranks = [[]];
        for (int k = 0; k < count; k++)
        {
            ranks = [.. ranks.SelectMany(_ => Enumerable.Range(0, count), (given, rank) => (int[])[.. given, rank])];
        }

        // Ranks without gaps list each ranking once.
        return new(
            data,
            [.. ranks.Where(rank => rank.Distinct().Count() == (several == SeveralChosen.Tied ? rank.Max() + 1 : count))]
        );

        ChoiceData Draw(string? group) =>
            new(
                group,
                Names[..count],
                [.. ring.Union(all.Where(_ => random.Next(3) == 0)).Select(SampleOf)],
                false,
                new("test")
            )
            {
                SeveralChosen = several,
            };

        MenuSample SampleOf(ulong menu)
        {
            ulong[] options = MenuSample.OptionsFor(
                menu,
                several,
                several is not null && menu.Size() > 2 ? [menu & (menu - 1)] : []
            );
            return new(
                menu,
                Array.ConvertAll(options, set => new MenuChoice(set.First(), 0, 1 + (random.Next(9) * random.Next(9))))
            )
            {
                Options = options,
                Chosen = several is null ? null : options,
            };
        }
    }

    public static ulong BestIn(ulong menu, int[] rank) =>
        BitSet.FromIndices(menu.ToIndices().Where(a => menu.ToIndices().All(b => rank[a] <= rank[b])));

    public int[] PicksOf(int[] rank)
    {
        List<int> picks = [];
        int start = 0;
        foreach (MenuSample menu in Data.Samples)
        {
            picks.Add(start + Array.FindIndex(menu.Options, set => BestIn(menu.Members, rank).Within(set)));
            start += menu.Options.Length;
        }

        return [.. picks];
    }

    public KsTestResult Test(TypeRequest? types = null, PricingMethod pricing = default) =>
        KsTest.Run(
            new MenuDesign(Data),
            new()
            {
                Types = types,
                Pricing = pricing,
                Weighting = Weighting.Equal,
            },
            RunContext.Silent
        );
}
