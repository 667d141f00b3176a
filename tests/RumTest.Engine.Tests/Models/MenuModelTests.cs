namespace RumTest.Tests.Models;

public sealed class MenuModelTests
{
    public static TheoryData<int> Seeds => Designs.Seeds(12);

    [Theory]
    [InlineData("abkk-lotteries.csv", "frame")]
    [InlineData("mms-domains.csv", "domain")]
    [InlineData("tversky-pairs.csv", "subject")]
    public void Statistics_match_the_reference(string file, string groupBy)
    {
        ChoiceData[] groups = ChoiceTableReader.Read(
            TestFiles.Outside("menus/" + file),
            new() { GroupBy = [groupBy] },
            new(),
            RunContext.Silent
        );
        ReferenceRow[] rows = [.. Reference.Rows("menus").Where(row => row["file"] == file)];
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
            Assert.Equal(
                row.Number("statistic"),
                Test(groups.Single(data => data.Group == row["group"])).Statistic,
                1e-5
            )
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_method_agrees_with_brute_force_over_all_rankings(int seed)
    {
        var random = new Random(seed);
        ChoiceData data = Data(
            5,
            [31, .. Enumerable.Range(1, 30).Where(_ => random.Next(3) == 0).Select(menu => (ulong)menu)],
            (_, _) => random.Next(1, 30)
        );
        int[][] all = [.. Rankings(5).Select(ranking => Picks(data, ranking))],
            distinct = [.. all.DistinctBy(type => string.Join(' ', type))];
        foreach (
            PricingMethod method in (PricingMethod[])
                [PricingMethod.Graph, PricingMethod.Heuristic, PricingMethod.Mip, PricingMethod.Enumerate]
        )
        {
            KsTestResult result = Test(data, method);
            Assert.Equal(BruteForce.SquaredDistance(distinct, result.Fit.Estimate), result.SquaredDistance, 1e-9);
            Assert.All(Certificate.Check(result, RunContext.Silent), check => Assert.True(check.Passed));
            Assert.All(RationalType.Fitted(result.Fit, result.Model), type =>
                Assert.Equal(
                    Picks(data, [.. type.Ranking.Select(name => data.Alternatives.IndexOf(name))]),
                    type.Patches
                )
            );
        }

        var model = new MenuRankings((MenuDomain)MenuDomain.Of(data));
        Close.Equal(
            BruteForce.Mean(all, model.Layout.OptionCount),
            model.Capabilities.ExactMean!(RunContext.Silent)!,
            1e-12
        );
        Assert.Equal(distinct.Length, model.Capabilities.List(RunContext.Silent).Count());
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_statistic_is_zero_exactly_when_the_Block_Marschak_sums_are_not_negative(int n)
    {
        ulong[] menus = [.. Enumerable.Range(1, (1 << n) - 1).Select(menu => (ulong)menu)];
        var verdicts = new HashSet<bool>();
        for (int seed = 0; seed < 60; seed++)
        {
            // People with rankings, and now and then one choice moved to another alternative.
            var random = new Random(seed);
            int[][] people = random.GetItems(Rankings(n).ToArray(), 4 + (seed * n / 3));
            (ulong Menu, int Person) slip = (menus[random.Next(menus.Length)], seed % 3 == 0 ? -1 : 0);
            int Count(ulong menu, int x) =>
                people
                    .Where(
                        (ranking, i) =>
                            (slip == (menu, i) ? ranking.Last(y => menu.Has(y)) : ranking.First(y => menu.Has(y))) == x
                    )
                    .Count();
            bool nonNegative = menus.All(menu =>
                menu.ToIndices()
                    .All(x =>
                        menus
                            .Where(larger => menu.Within(larger))
                            .Sum(larger => ((larger ^ menu).Size() % 2 == 0 ? 1 : -1) * Count(larger, x)) >= 0
                    )
            );
            Assert.Equal(nonNegative, Test(Data(n, menus, Count)).Statistic == 0);
            verdicts.Add(nonNegative);
        }

        Assert.Equal(2, verdicts.Count);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    [InlineData(4, 6)]
    public void Bounds_threads_and_pricing_change_no_p_value(int seed, int largestMenu)
    {
        var random = new Random(seed);
        ChoiceData data = Data(
            6,
            [
                .. Enumerable
                    .Range(1, 63)
                    .Select(menu => (ulong)menu)
                    .Where(menu => menu.Size() >= 2 && menu.Size() <= largestMenu),
            ],
            (_, _) => random.Next(1, largestMenu == 2 ? 25 : 12)
        );
        var options = new BootstrapOptions { Replications = 150 };
        double? p = Test(data).PValue(options with { Bound = BootstrapBound.None }, threads: 1).PValue;
        Assert.Equal(p, Test(data).PValue(options).PValue);
        Assert.Equal(
            p,
            KsTest
                .Run(new MenuDesign(data), new() { MaxStates = 4, Weighting = Weighting.Equal }, RunContext.Silent)
                .PValue(options with { Bound = BootstrapBound.Upper })
                .PValue
        );
        Assert.InRange(p!.Value, 0.005, 0.995);
    }

    [Fact]
    public void A_chain_of_64_alternatives_is_past_the_graph_and_still_solved()
    {
        // One cycle of pairs, each won by the same side every time: the nearest mixture gives up a 64th of each.
        ChoiceData data = Data(
            64,
            [.. Enumerable.Range(0, 64).Select(x => BitSet.Of(x) | BitSet.Of((x + 1) % 64))],
            (menu, x) => menu.Has((x + 1) % 64) ? 10 : 0
        );
        KsTestResult result = KsTest.Run(new MenuDesign(data), new() { MaxStates = 1000 }, RunContext.Silent);
        Assert.Equal("Heuristic", result.Pricing);
        Assert.Equal(64.0 / ((63 * 63) + 1), result.SquaredDistance, 1e-9);
    }

    private static KsTestResult Test(ChoiceData data, PricingMethod method = PricingMethod.Auto) =>
        KsTest.Run(new MenuDesign(data), new() { Pricing = method, Weighting = Weighting.Equal }, RunContext.Silent);

    private static ChoiceData Data(int n, ulong[] menus, Func<ulong, int, int> count) =>
        new(
            null,
            [.. Enumerable.Range(0, n).Select(x => $"x{x}")],
            [
                .. menus.Select(menu => new MenuSample(
                    menu,
                    [.. menu.ToIndices().Select(x => new MenuChoice(x, 0, count(menu, x)))]
                )),
            ],
            false,
            new("test")
        );

    private static IEnumerable<int[]> Rankings(int n) =>
        n == 0
            ?
            [
                [],
            ]
            : Rankings(n - 1)
                .SelectMany(rest =>
                    Enumerable.Range(0, n).Select(place => (int[])[.. rest[..place], n - 1, .. rest[place..]])
                );

    private static int[] Picks(ChoiceData data, int[] ranking)
    {
        (int Menu, int Alternative)[] options =
        [
            .. data.Samples.SelectMany((menu, t) => menu.Choices.Select(choice => (t, choice.Alternative))),
        ];
        return
        [
            .. data.Samples.Select((menu, t) => Array.IndexOf(options, (t, ranking.First(x => menu.Members.Has(x))))),
        ];
    }
}
