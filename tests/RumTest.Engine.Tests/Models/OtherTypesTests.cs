namespace RumTest.Tests.Models;

public sealed class OtherTypesTests
{
    private static readonly RunContext Silent = RunContext.Silent;
    private static readonly TypeRequest Warp = TypeRequest.Of(Axiom.Warp)!;
    private static readonly string[] SomeMenus = ["ab", "bc", "ac", "cd", "de", "abd", "bce", "ade", "abcde"];

    private static readonly PricingMethod[] Methods =
    [
        PricingMethod.Graph,
        PricingMethod.Heuristic,
        PricingMethod.Mip,
        PricingMethod.Enumerate,
    ];

    [Fact]
    public void The_weak_axiom_matches_the_reference()
    {
        Assert.All(
            Reference.SurveyRows("warp"),
            row =>
            {
                KsTestResult result = row.Window.Test(new() { Types = Warp });
                Assert.Equal(row.Number("warp_statistic"), result.Statistic, 1e-5);
                Assert.Equal(row.Whole("warp_types"), result.Fit.Types.Capabilities.List(Silent).Count());
            }
        );
    }

    [Theory]
    [InlineData("a>b", "statistic_a_over_b")]
    [InlineData("a>c>e", "statistic_a_over_c_over_e")]
    public void Required_preferences_match_the_reference(string chain, string column)
    {
        string path = TestFiles.Outside("menus/mms-domains.csv");
        ChoiceData[] domains = ChoiceTableReader.Read(path, new() { GroupBy = ["domain"] }, new(), Silent);
        foreach (ReferenceRow row in Reference.Rows("menus-more"))
        {
            var design = new MenuDesign(domains.Single(domain => domain.Group == row["domain"]));
            Assert.Equal(row.Number(column), Run(design, Prefer(chain)).Statistic, 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 6, MemberType = typeof(Designs))]
    public void The_weak_axiom_and_lists_on_budgets_match_brute_force(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        Patch[][] options = [.. patches.Patches.GroupBy(patch => patch.Period).Select(budget => budget.ToArray())];
        int[][] types =
        [
            .. Product(options)
                .Where(type => !type.Any(p => type.Any(q => p.Below.Contains(q.Period) && q.Below.Contains(p.Period))))
                .Select(type => Array.ConvertAll(type, patch => patch.Index)),
        ];
        var design = new BudgetDesign(patches);
        KsTestResult result = Check(design, Warp, types, Methods);

        RationalType[] some =
        [
            .. RationalType.All(design, result.Description.Asked.Types, Silent).Where((_, index) => index % 7 == 0),
        ];
        TypeRequest listed = TypeRequest.Of(Axiom.Warp, listed: [.. some.Select(type => type.ToGiven())])!;
        Check(design, listed, [.. some.Select(type => type.Patches.ToArray())], [PricingMethod.Auto]);
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 4, MemberType = typeof(Designs))]
    public void All_three_on_menus_match_brute_force(int seed)
    {
        var random = new Random(seed);
        MenuDesign design = Menus([.. SomeMenus.Where((_, index) => index != 4 + seed)], random);
        string[] menus = [.. design.Domain.Situations.Select(label => label.Replace(" ", ""))];
        int[][] warp =
        [
            .. Product([.. menus.Select(menu => menu.Select(pick => (Menu: menu, Pick: pick)).ToArray())])
                .Where(type =>
                    !type.Any(p => type.Any(q => p.Pick != q.Pick && p.Menu.Contains(q.Pick) && q.Menu.Contains(p.Pick)))
                )
                .Select(type => OptionsOf(menus, [.. type.Select(at => at.Pick)])),
        ];
        Check(design, Warp, warp, Methods);

        string[] rankings = [.. Orders("abcde")];
        string x = rankings[random.Next(rankings.Length)];
        int[][] kept =
        [
            .. rankings
                .Where(r => r.IndexOf(x[0]) < r.IndexOf(x[1]) && r.IndexOf(x[1]) < r.IndexOf(x[2]))
                .Where(r => r.IndexOf(x[3]) < r.IndexOf(x[2]))
                .Select(Picks),
        ];
        Check(design, Prefer($"{x[0]}>{x[1]} > {x[2]}", $"{x[3]}>{x[2]}"), kept, Methods);

        string[] some = [.. rankings.Where(_ => random.Next(10) == 0)];
        TypeRequest listed = Rankings([.. some.Select(ranking => string.Join('>', ranking.ToArray()))]);
        Check(design, listed, Distinct(some.Select(Picks)), [PricingMethod.Auto]);

        int[] Picks(string ranking) => OptionsOf(menus, [.. menus.Select(menu => ranking.First(menu.Contains))]);
    }

    [Fact]
    public void The_relaxation_proves_nothing_against_a_type_with_a_long_cycle()
    {
        var model = Designs.Small(3, goods: 4, periods: 4).Patches().Rankings();
        TypeSet warp = new WarpTypes(model);
        double[][] cyclic =
        [
            .. warp.Capabilities.List(Silent)
                .Where(type => !model.Admits(type))
                .Select(type => BruteForce.Mean([type], model.Layout.OptionCount)),
        ];
        Assert.Contains(cyclic, type => Bound(model, type) is not null);
        Assert.All(cyclic, type => Assert.Null(Bound(warp, type)));

        static double? Bound(TypeSet space, double[] target) =>
            Relaxation
                .For(space.Capabilities, Metric.Equal(space.Layout))
                .ProveAtLeast(target, 1e-6, CancellationToken.None);
    }

    [Fact]
    public void A_cycle_of_pairs_keeps_the_weak_axiom_and_has_no_ranking()
    {
        MenuDesign design = Menus(["ab", "bc", "ac"], new Random(1));
        List<string> warnings = [];
        KsTestResult result = KsTest.Run(design, new() { Types = Warp }, new RunContext { Warn = warnings.Add });
        Assert.Equal(0, result.Statistic);
        Assert.Contains("nothing to reject", Assert.Single(warnings));

        RationalType[] cycles =
        [
            .. RationalType.All(design, result.Description.Asked.Types, Silent).Where(type => type.Ranking.Count == 0),
        ];
        Assert.Equal(["{a b}:a  {a c}:c  {b c}:b", "{a b}:b  {a c}:a  {b c}:c"], cycles.Select(type => $"{type}"));
        Stages.Fails("InvalidType", () => Run(design, TypeRequest.Of(Axiom.Sarp, listed: [cycles[0].ToGiven()])));
    }

    [Fact]
    public void A_required_preference_can_give_menus_something_to_reject()
    {
        MenuDesign design = Menus(["ab", "bc"], new Random(1));
        List<string> warnings = [];
        KsTest.Run(design, new() { Types = Prefer("c>a") }, new RunContext { Warn = warnings.Add });
        Assert.Empty(warnings);
        KsTest.Run(design, new() { Types = Prefer("a>b") }, new RunContext { Warn = warnings.Add });
        Assert.Contains("'b' in menu 'a b'", Assert.Single(warnings));
    }

    [Fact]
    public void Choices_that_no_type_makes_are_rejected_without_tightening()
    {
        var sample = new MenuSample(0b11, [new MenuChoice(1, 0, 10)]);
        var design = new MenuDesign(new ChoiceData(null, ["a", "b"], [sample], false, new DataOrigin("test")));
        BootstrapResult result = Run(design, Rankings("a>b")).PValue(new() { Tau = 0, Replications = 20 });
        Assert.Equal((10, 0, "Fitted"), (result.Statistic, result.PValue, result.Resampling));
    }

    [Fact]
    public void Bad_sets_of_types_are_refused()
    {
        MenuDesign menus = Menus(SomeMenus, new Random(1));
        var budgets = new BudgetDesign(Designs.Small(1).Patches());
        GivenType ofBudgets = RationalType.All(budgets, null, Silent).First().ToGiven();
        Assert.Contains("cycle", Stages.Fails("InvalidPrefer", () => Run(menus, Prefer("a>b>c", "c>a"))).Message);
        Assert.Contains("'z'", Stages.Fails("InvalidPrefer", () => Run(menus, Prefer("a>z"))).Message);
        Stages.Fails("InvalidPrefer", () => Run(menus, Prefer("a")));
        Stages.Fails("InvalidPrefer", () => Run(budgets, Prefer("1>2")));
        Stages.Fails("InvalidPrefer", () => Prefer());
        Stages.Fails("InvalidPrefer", () => TypeRequest.Of(Axiom.Warp, ["a>b"]));
        Stages.Fails("InvalidPrefer", () => TypeRequest.Of(Axiom.Sarp, ["a>b"], [ofBudgets]));
        Stages.Fails("InvalidType", () => Rankings());
        Stages.Fails("InvalidType", () => Run(menus, Rankings("a>b>c")));
        Stages.Fails("InvalidType", () => Run(menus, Rankings("a>b>c>d>d")));
        Stages.Fails("InvalidType", () => Run(budgets, Rankings("1>2>3>4>5>6")));
        Stages.Fails("InvalidType", () => Run(menus, TypeRequest.Of(Axiom.Sarp, listed: [ofBudgets])));
        Stages.Fails("InvalidPricing", () => Run(menus, Rankings("a>b>c>d>e"), PricingMethod.Mip));
    }

    [Fact]
    public void A_name_may_hold_the_sign() =>
        Assert.Equal([1, 2, 0], MemberChain.Parse("age>65 > >50k>age", ["age", "age>65", ">50k"], TypeRequest.InvalidType));

    [Fact]
    public void A_report_does_not_call_another_set_of_types_rationality()
    {
        MenuDesign design = Menus(SomeMenus, new Random(1));
        BootstrapResult[] results =
        [
            .. new[] { null, Warp, Prefer("a>b"), Rankings("a>b>c>d>e"), Rankings("b>a>c>d>e") }.Select(types =>
                Run(design, types).PValue(new() { Replications = 20 })
            ),
        ];
        Assert.StartsWith("The weak axiom", new Report([results[1]], "", 0.05).Verdict);
        Assert.StartsWith("Rationality with a>b", new Report([results[2]], "", 0.05).Verdict);
        Assert.Equal(results.Length, new Report(results, "", 0.05).DataSets.Length);
    }

    /// <summary>
    /// Checks every stage against the types of brute force, among which a repeat counts only in the mean.
    /// </summary>
    private static KsTestResult Check(TestDesign design, TypeRequest asked, int[][] types, PricingMethod[] methods)
    {
        KsTestResult result = Run(design, asked);
        TypeSet model = result.Fit.Types;
        Assert.Equal(Distinct(types).Select(Text).Order(), model.Capabilities.List(Silent).Select(Text).Order());

        double[] mean = BruteForce.Mean(types, model.Layout.OptionCount);
        Close.Equal(mean, model.Capabilities.ExactMean!(Silent)!, 1e-12);
        double[] sampled = MeanType.Sampled(model, 1, Silent).Shares;
        Assert.Equal(mean.Select(share => share > 0), sampled.Select(share => share > 0));
        Assert.Equal(0, result.Problem.CreateProjector().Project(sampled, StopRule.Never, Silent));

        double distance = BruteForce.SquaredDistance(Distinct(types), result.Fit.Estimate);
        double[] scores = Designs.Scores(new Random(1), mean.Length);
        foreach (PricingMethod method in methods)
        {
            KsTestResult priced = Run(design, asked, method);
            Assert.Equal(distance, priced.SquaredDistance, 1e-8);
            Assert.All(Certificate.Check(priced, Silent), check => Assert.True(check.Passed, check.Check));
            int[] best = priced.Problem.Pricing.CreatePricer().Best(scores, model.Layout.SituationCount, Silent);
            Assert.Equal(types.Max(Score), Score(best), 1e-10);
        }

        CheckShortcuts(result);
        CheckStored(result);
        return result;

        double Score(int[] type) => type.Sum(option => scores[option]);
    }

    /// <summary>At the median of the replications, bounds and threads must change no verdict.</summary>
    private static void CheckShortcuts(KsTestResult result)
    {
        var options = new BootstrapOptions { Replications = 40 };
        double[] solved = [.. result.PValue(options with { Bound = BootstrapBound.None }).Distribution!];
        double median = (solved.Order().ElementAt(20) * 1.001) + 1e-6;
        var mean = new Lazy<MeanType>(MeanType.Of(result.Fit.Types, Tightening.Auto, options.Seed, Silent));
        foreach (int threads in (int[])[1, 3])
        {
            var tally = new ReplicationTally(median / result.Scale, result.Scale, options);
            new Bootstrap(result.Problem, result.Fit.Mixture, mean).Replicate(tally, new() { Threads = threads });
            Assert.Equal(solved.Count(statistic => statistic >= median) / 40.0, tally.PValue);
        }
    }

    private static void CheckStored(KsTestResult result)
    {
        using var scratch = new Scratch();
        string path = scratch["result.json"];
        new ResultFile([result]).Write(path, overwrite: false);
        KsTestResult read = Assert.Single(Stored.Tests(path));
        Assert.NotNull(read.TypeSet);
        Assert.Equal((result.TypeSet, result.Axiom, result.Prefer), (read.TypeSet, read.Axiom, read.Prefer));
        Assert.Equal(result.Fit.Types.Capabilities.List(Silent), read.Fit.Types.Capabilities.List(Silent));
        Assert.NotNull(read.Fit.Types.Plan(Silent).CreatePricer());

        // The parts by which an earlier release knows a model are empty.
        Assert.Null(DomainCatalogue.Restore(StoredFile.Read<Content>(path, ResultFile.Format).Results[0].Model));
    }

    private sealed record Content(StoredResult[] Results);

    private static KsTestResult Run(TestDesign design, TypeRequest? types, PricingMethod pricing = default) =>
        KsTest.Run(design, new() { Types = types, Pricing = pricing }, Silent);

    private static TypeRequest Prefer(params string[] chains) => TypeRequest.Of(Axiom.Sarp, chains)!;

    private static TypeRequest Rankings(params string[] rankings) =>
        TypeRequest.Of(Axiom.Sarp, listed: [.. rankings.Select(ranking => new GivenType(ranking))])!;

    private static MenuDesign Menus(string[] menus, Random random)
    {
        string[] names = [.. menus.SelectMany(menu => menu).Distinct().Order().Select(letter => $"{letter}")];
        MenuSample[] samples =
        [
            .. menus.Select(menu => new MenuSample(
                BitSet.FromIndices(menu.Select(letter => letter - 'a')),
                [.. menu.Select(letter => new MenuChoice(letter - 'a', 0, random.Next(15, 90)))]
            )),
        ];
        return new MenuDesign(new ChoiceData(null, names, samples, false, new DataOrigin("test")));
    }

    private static int[] OptionsOf(string[] menus, char[] picks) =>
        [.. picks.Select((pick, t) => menus[..t].Sum(menu => menu.Length) + menus[t].IndexOf(pick))];

    private static IEnumerable<string> Orders(string letters) =>
        letters.Length == 0
            ? [""]
            : letters.SelectMany((first, place) => Orders(letters.Remove(place, 1)).Select(rest => first + rest));

    private static IEnumerable<T[]> Product<T>(T[][] options) =>
        options.Length == 0
            ? [Array.Empty<T>()]
            : Product(options[..^1]).SelectMany(_ => options[^1], (type, last) => (T[])[.. type, last]);

    private static int[][] Distinct(IEnumerable<int[]> types) => [.. types.DistinctBy(Text)];

    private static string Text(int[] type) => string.Join(' ', type);
}
