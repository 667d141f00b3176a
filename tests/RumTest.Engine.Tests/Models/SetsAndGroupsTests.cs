namespace RumTest.Tests.Models;

public class SetsAndGroupsTests
{
    public static MatrixTheoryData<int, string, bool> Kinds => new([1, 2, 3], ["", "OneOf", "Tied"], [false, true]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_types_their_mean_and_the_statistic_are_those_of_listing_every_ranking(
        int seed,
        string several,
        bool joined
    )
    {
        var menus = RandomMenus.Of(seed, several == "" ? null : Enum.Parse<SeveralChosen>(several), joined);
        bool prefers = seed == 3;
        int[][] listed = [.. menus.Ranks.Where(rank => !prefers || rank[0] < rank[2]).Select(menus.PicksOf)];
        KsTestResult test = menus.Test(prefers ? TypeRequest.Of(Axiom.Sarp, ["a>c"]) : null);
        TypeSet types = test.Fit.Types;
        Assert.Equal(BruteForce.SquaredDistance(listed, test.Fit.Estimate), test.SquaredDistance, 1e-8);
        Assert.Equal(listed.Select(Key).Distinct().Order(), types.Capabilities.List(RunContext.Silent).Select(Key).Order());
        Close.Equal(
            BruteForce.Mean(listed, test.PatchCount),
            MeanType.Of(types, Tightening.Exact, 1, RunContext.Silent).Shares,
            1e-12
        );
        Assert.All(Certificate.Check(test, RunContext.Silent), check => Assert.True(check.Passed, check.Detail));

        var random = new RandomStream(seed, "picks");
        HashSet<string> known = [.. listed.Select(Key)];
        foreach ((int t, int option) in types.Layout.Options)
        {
            int[] changed = types.Sample(ref random, RunContext.Silent);
            Assert.Contains(Key(changed), known);
            changed[t] = option;
            Assert.Equal(known.Contains(Key(changed)), types.Admits(changed));
            Assert.Equal(listed.Any(type => type[t] == option), types.CanPick(t, option));
            int[] through = types.CanPick(t, option) ? types.SampleThrough(t, option, ref random) : listed[0];
            Assert.True(known.Contains(Key(through)) && (through[t] == option || !types.CanPick(t, option)));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_screen_changes_no_p_value_and_a_stored_result_keeps_its_types(int seed, string several, bool joined)
    {
        KsTestResult test = RandomMenus.Of(seed, several == "" ? null : Enum.Parse<SeveralChosen>(several), joined).Test();
        BootstrapResult run = test.PValue(new() { Replications = 60 });
        Assert.Equal(test.PValue(new() { Replications = 60, Bound = BootstrapBound.None }).PValue, run.PValue);
        AssertSurvivesStorage(run);
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 8, MemberType = typeof(Designs))]
    public void Groups_on_the_same_budgets_pick_the_same_patches(int seed)
    {
        BudgetData first = Designs.Small(seed, periods: 4);
        BudgetData second = Designs.Data([
            .. first.Samples.Select((period, t) => period with { Shares = first.Samples[(t + 1) % 4].Shares }),
        ]);
        PatchSet patches = BudgetJoin.Of([first, second]).Patches();
        (PatchSet distinct, int[] placeOf) = patches.Repeats!.Value;
        int[][] listed =
        [
            .. BruteForce
                .RationalTypes(distinct)
                .Select(type =>
                    placeOf.Select((own, t) => patches.Layout.Start(t) + type[own] - distinct.Layout.Start(own)).ToArray()
                ),
        ];
        KsTestResult test = patches.Test(new() { Weighting = Weighting.Equal });
        Assert.Equal(BruteForce.SquaredDistance(listed, test.Fit.Estimate), test.SquaredDistance, 1e-8);
        BootstrapResult run = test.PValue(new() { Replications = 60 });
        Assert.Equal(test.PValue(new() { Replications = 60, Bound = BootstrapBound.None }).PValue, run.PValue);
        AssertSurvivesStorage(run);
    }

    [Fact]
    public void A_group_joined_with_its_copy_has_four_times_its_statistic_and_windows_of_both()
    {
        BudgetData data = Designs.Small(5);
        BudgetData twice = BudgetJoin.Of([data, data]);
        Assert.Equal(4 * data.Test().Statistic, twice.Test().Statistic, 1e-8);
        Assert.Equal(
            ["test (1): 2", "test (2): 2", "test (1): 3", "test (2): 3"],
            BudgetWindows.Between(twice, "2", "3").Periods
        );
        Stages.Fails("JoinedBudgets", () =>
            WelfareBounds.Of(twice, twice.Periods[0], twice.Periods[2], new(), RunContext.Silent)
        );
    }

    [Fact]
    public void Ties_match_the_reference()
    {
        ChoiceData[] sets = Reference.Menus(
            "regenwetter-ties",
            new() { GroupBy = ["participant", "gambles"], SeveralChosen = SeveralChosen.Tied }
        );
        Assert.All(Reference.Rows("ties"), row =>
            Assert.Equal(
                row.Number("statistic"),
                StatisticOf(sets.Single(data => data.Group == $"{row["participant"]}, {row["gambles"]}")),
                1e-5
            )
        );
    }

    [Fact]
    public void Partly_known_choices_and_joined_groups_match_the_reference()
    {
        ChoiceData[] domains = Reference.Menus("mms-domains", new() { GroupBy = ["domain"] });
        ReferenceRow[] rows = Reference.Rows("menus-kinds");
        string[] inFile =
        [
            .. File.ReadLines(TestFiles.Outside("menus/mms-domains.csv"))
                .Skip(1)
                .Select(line => line.Split(',')[0])
                .Distinct(),
        ];
        Assert.All(rows, row =>
        {
            ChoiceData own = domains.Single(data => data.Group == row["domain"]);
            ChoiceData next = domains.Single(data =>
                data.Group == inFile[(Array.IndexOf(inFile, row["domain"]) + 1) % inFile.Length]
            );
            var hidden = new ChoiceData(null, own.Alternatives, own.Samples.Select(OnlyAOrNot), false, own.Origin)
            {
                SeveralChosen = SeveralChosen.OneOf,
            };
            Assert.Equal(row.Number("only_a_or_not"), StatisticOf(hidden), 1e-5);
            Assert.Equal(row.Number("joined_with_next"), StatisticOf(ChoiceJoin.Of([own, next])), 1e-5);
        });
        Assert.Equal(
            14324.726683,
            StatisticOf(ChoiceJoin.Of(Reference.Menus("abkk-lotteries", new() { GroupBy = ["frame"] }))),
            1e-5
        );

        static MenuSample OnlyAOrNot(MenuSample menu)
        {
            ulong[] options = MenuSample.OptionsFor(
                menu.Members,
                SeveralChosen.OneOf,
                menu.Members.Has(0) ? [menu.Members - 1] : []
            );
            return menu with
            {
                Options = options,
                Chosen = Array.ConvertAll(menu.Choices, choice => options.First(set => set.Has(choice.Alternative))),
            };
        }
    }

    [Fact]
    public void The_small_menus_of_Dean_Ravindran_and_Stoye_bound_the_default_on_the_large_one()
    {
        ChoiceData all = Reference.Menus("drs-default", new() { SeveralChosen = SeveralChosen.OneOf })[0];
        var small = new ChoiceData(null, all.Alternatives, all.Samples[..^1], false, all.Origin)
        {
            SeveralChosen = SeveralChosen.OneOf,
        };
        Close.Equal([766.015602, 1141.009531], [StatisticOf(small), StatisticOf(all)], 1e-5);
        MenuBoundSetup setup = MenuBoundSetup.Of(small, new(), RunContext.Silent)!;
        Assert.Equal(
            0.098326,
            MenuBounds.OfChoice(setup, [.. all.Alternatives], null, new(), RunContext.Silent)[0].Upper,
            1e-6
        );
    }

    private static string Key(int[] type) => string.Join(' ', type);

    private static double StatisticOf(ChoiceData data) =>
        KsTest.Run(new MenuDesign(data), new() { Weighting = Weighting.Equal }, RunContext.Silent).Statistic;

    private static void AssertSurvivesStorage(BootstrapResult run)
    {
        using var scratch = new Scratch();
        new ResultFile([run]).Write(scratch["result.json"], overwrite: false);
        KsTestResult read = Assert.Single(Stored.Tests(scratch["result.json"]));
        Assert.Equal((run.Options, run.Size, $"{run.Periods}"), (read.Options, read.Size, $"{read.Periods}"));
        Assert.Equal(RationalShares.Of(run, RunContext.Silent).Share, RationalShares.Of(read, RunContext.Silent).Share);
        Assert.All(Certificate.Check(read, RunContext.Silent), check => Assert.True(check.Passed, check.Detail));
    }
}
