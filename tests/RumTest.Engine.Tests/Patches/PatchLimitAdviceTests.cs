using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Tests.Patches;

public class PatchLimitAdviceTests
{
    public static TheoryData<int> Seeds => Designs.Seeds(12);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_named_length_is_the_longest_at_which_every_window_fits(int seed)
    {
        BudgetData data = Designs.Small(seed, goods: 2 + (seed % 3), periods: 9);
        var options = new PatchOptions { MaxPatches = data.Patches().PatchCount / 2 };
        int length = Named(@"Select-BudgetWindow -Length (\d+)", Refusal(data, options));

        Assert.InRange(MostPatches(length), 1, options.MaxPatches);
        Assert.True(MostPatches(length + 1) > options.MaxPatches);

        int MostPatches(int periods) =>
            BudgetWindows.Sliding(data, periods, 1).Max(window => window.Patches().PatchCount);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_new_budget_counts_in_every_window(int seed)
    {
        BudgetData data = Designs.Small(seed, goods: 3, periods: 8);
        double[][] planes = BudgetFrame.Around(data, new()).Frame.Budgets;
        double[] added = [.. planes[0].Zip(planes[1], (first, second) => (0.3 * first) + (0.71 * second))];
        var options = new PatchOptions { MaxPatches = Count(data, new()) / 2 };
        string message = Stages.Fails("TooManyPatches", () => Count(data, options)).Message;
        int length = Named(@"-Length (\d+)", message);

        Assert.InRange(MostPatches(length), 1, options.MaxPatches);
        Assert.True(MostPatches(length + 1) > options.MaxPatches);

        int Count(BudgetData window, PatchOptions limit) =>
            PatchFinder.FindWith(window, added, limit, RunContext.Silent).Patches.PatchCount;

        int MostPatches(int periods) => BudgetWindows.Sliding(data, periods, 1).Max(window => Count(window, new()));
    }

    [Fact]
    public void The_named_goods_are_the_most_that_fit_when_merged_as_described()
    {
        BudgetData data = Designs.Small(2, goods: 6, periods: 12);
        double[] shares = CompositeGoods.MeanShares(data);
        string[] bySpending = [.. data.Goods.Zip(shares).OrderByDescending(x => x.Second).Select(x => x.First)];
        var options = new PatchOptions { MaxPatches = (Merged(3) + Merged(4)) / 2 };
        string message = Refusal(data, options);

        Assert.Equal(3, Named(@"Merge-BudgetGood: about (\d+) goods", message));
        Assert.Contains("an estimate", message);

        int Merged(int goods)
        {
            var groups = new Dictionary<string, string[]> { ["rest"] = bySpending[(goods - 1)..] };
            return CompositeGoods.Merge(data, groups, RunContext.Silent).Patches().PatchCount;
        }
    }

    [Fact]
    public void Prices_alone_get_a_number_of_budgets_and_no_cmdlet_that_needs_data()
    {
        double[][] prices = Designs.Prices(new Random(1), 12, 4);
        var options = new PatchOptions { MaxPatches = prices.Patches().PatchCount / 3 };
        string message = Stages
            .Fails("TooManyPatches", () => PatchFinder.Find(prices, options, RunContext.Silent))
            .Message;
        int length = Named(@"Any (\d+) consecutive budgets", message);

        Assert.All(Enumerable.Range(0, prices.Length - length + 1), first =>
            Assert.InRange(prices[first..(first + length)].Patches().PatchCount, 1, options.MaxPatches)
        );
        Assert.DoesNotContain("-Budget", message);
    }

    [Fact]
    public void Nothing_is_named_when_nothing_fits() =>
        Assert.Contains(
            "patches. Use fewer periods or goods, or raise -MaxPatches. To test all",
            Refusal(Designs.Small(1, goods: 4, periods: 6), new() { MaxPatches = 1 })
        );

    private static string Refusal(BudgetData data, PatchOptions options) =>
        Stages.Fails("TooManyPatches", () => data.Patches(options)).Message;

    private static int Named(string pattern, string message)
    {
        Assert.Matches(pattern, message);
        return int.Parse(Regex.Match(message, pattern).Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
