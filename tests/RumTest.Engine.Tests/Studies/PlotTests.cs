namespace RumTest.Tests;

public sealed class PlotTests
{
    /// <summary>The shapes come from clipping, and the patches from linear programmes.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_shapes_of_a_budget_are_its_patches_and_fill_it(int goods)
    {
        var random = new Random(goods);
        double[][] prices =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(_ => Enumerable.Range(0, goods).Select(_ => 1 + random.NextDouble()).ToArray()),
        ];
        PatchSet patches = PatchFinder.Find(prices, new PatchOptions(), RunContext.Silent);
        for (int own = 0; own < prices.Length; own++)
        {
            PatchShape[] shapes = new BudgetCut(patches, own).Shapes;
            Assert.Equal(patches.Budgets[own].BelowSets, shapes.Select(shape => shape.Below).OrderDescending());
            Assert.Equal(1, shapes.Sum(shape => PartOfBudget(shape.Corners)), 1e-9);
        }
    }

    [Fact]
    public void Labels_that_are_cut_short_still_fit_and_differ()
    {
        string padding = new('w', 60);
        string[] shown = Lettering.FitAll([$"{padding}1{padding}", $"{padding}2{padding}"], 100);
        Assert.NotEqual(shown[0], shown[1]);
        Assert.All(shown, label => Assert.InRange(Lettering.Width(label), 50, 100));
    }

    /// <summary>A length, or twice an area by the shoelace formula.</summary>
    private static double PartOfBudget(double[][] corners) =>
        Math.Abs(
            corners[0].Length == 2
                ? corners[0][0] - corners[^1][0]
                : corners.Zip([.. corners[1..], corners[0]], (a, b) => (a[0] * b[1]) - (a[1] * b[0])).Sum()
        );
}
