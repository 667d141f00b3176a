using System.Globalization;

namespace RumTest.Tests.Patches;

public class PatchFinderTests
{
    [Fact]
    public void Textbook_designs_have_their_known_counts()
    {
        PatchSet two = new double[][] { [1, 2], [2, 1] }.Patches(),
            three = new double[][] { [0.5, 0.25, 0.25], [0.25, 0.5, 0.25], [0.25, 0.25, 0.5] }.Patches();
        Assert.Equal((4, 3), (two.PatchCount, BruteForce.RationalTypes(two).Length));
        Assert.Equal((12, 25), (three.PatchCount, BruteForce.RationalTypes(three).Length));
    }

    [Fact]
    public void Budgets_that_only_touch_or_meet_in_one_point_make_no_slivers()
    {
        Assert.Equal(
            2,
            new double[][] { [1, 2], [1, 3] }
                .Patches()
                .PatchCount
        );
        Assert.Equal(
            6,
            new double[][] { [0.1, 0.9], [0.3, 0.7], [0.8, 0.2] }
                .Patches()
                .PatchCount
        );
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Survey_patches_match_the_reference(int goods)
    {
        IEnumerable<(string, ulong)> expected = Reference
            .Rows("fes-patches")
            .Where(row => row.Whole("goods") == goods)
            .Select(row => (row["year"], ulong.Parse(row["below"], CultureInfo.InvariantCulture)));
        Assert.Equal(
            expected.Order(),
            Reference
                .Survey(goods)
                .Patches()
                .Budgets.SelectMany(budget => budget.BelowSets.Select(below => (budget.Label, below)))
                .Order()
        );
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 10, MemberType = typeof(Designs))]
    public void Every_random_bundle_lies_on_a_listed_patch(int seed)
    {
        var random = new Random(seed);
        double[][] prices = Designs.Prices(random, 7, 2 + (seed % 5));
        PatchSet patches = prices.Patches();
        for (int draw = 0; draw < 7000; draw++)
        {
            double[] bundle = Array.ConvertAll(prices[0], _ => Math.Pow(random.NextDouble(), 4));
            double cost = BruteForce.Dot(prices[draw % 7], bundle);
            ulong below = Enumerable
                .Range(0, 7)
                .Where(u => BruteForce.Dot(prices[u], bundle) < cost)
                .Aggregate(0UL, (set, u) => set | (1UL << u));
            Assert.Contains(below, patches.Budgets[draw % 7].BelowSets);
        }
    }

    [Fact]
    public void A_window_has_the_patches_that_its_periods_have_alone_even_past_64_periods()
    {
        BudgetData data = new SimulatedPopulation(80, 3, 30, 0.5, 1).Draw(RunContext.Silent);
        foreach (
            BudgetData window in BudgetWindows
                .Sliding(data, 6, 5)
                .Concat(BudgetWindows.Sliding(data, 9, 7))
                .Append(data.Select([0, 40, 79]))
        )
        {
            Assert.Equal(Describe(Designs.Data([.. window.Samples])), Describe(window));
        }

        static IEnumerable<string> Describe(BudgetData window) =>
            window.Patches().Patches.Select(patch => $"{patch} {patch.Households}");
    }

    [Fact]
    public void A_tie_is_not_below_and_adds_its_patch()
    {
        // All three budgets pass through (1, 1). On the middle one, the only choice is exactly there.
        double[][] prices =
        [
            [1, 3],
            [2, 2],
            [3, 1],
        ];
        PatchSet patches = Designs
            .Data([
                .. prices.Select(
                    (p, t) =>
                        new PeriodSample
                        {
                            Label = $"{t}",
                            Prices = p,
                            Shares = [p[0] / 4, p[1] / 4],
                            Expenditure = [4],
                        }
                ),
            ])
            .Patches();
        Assert.Equal((3, 1, 7), (patches.TieCount, patches.AddedPatchCount, patches.PatchCount));
        Assert.True(patches.Test().IsRationalizable);
    }

    [Fact]
    public void Equal_and_nested_budgets_are_warned_of()
    {
        List<string> warnings = [];
        PatchFinder.Find(
            [
                [1, 2],
                [1, 2],
                [2, 4],
            ],
            new(),
            new RunContext { Warn = warnings.Add }
        );
        Assert.Collection(
            warnings,
            same => Assert.Contains("1 and 2 have the same budget", same),
            none => Assert.Contains("no two budgets cross", none)
        );
    }

    [Fact]
    public void Limits_are_named()
    {
        Assert.Contains(
            "Select-BudgetWindow",
            Stages.Fails("TooManyPeriods", () => Designs.Prices(new Random(1), 65, 2).Patches()).Message
        );
        Assert.Contains(
            "-MaxPatches",
            Stages.Fails("TooManyPatches", () => Designs.Prices(new Random(1), 64, 12).Patches()).Message
        );
    }
}
