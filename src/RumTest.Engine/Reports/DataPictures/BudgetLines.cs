using OxyPlot;

namespace RumTest.Reports;

/// <summary>A budget of two goods as a line among the others, with its households standing on it.</summary>
internal sealed class BudgetLines(PatchSet patches)
{
    public const double Height = 226;

    private const double Side = 170;
    private const double TallestBar = 22;
    private const int Bins = 25;

    private static readonly ScreenPoint Origin = new(22, 206);

    /// <summary>The prices at which each good's axis is just spanned.</summary>
    private readonly double[] _lowest =
    [
        patches.Budgets.Min(budget => budget.Prices[0]),
        patches.Budgets.Min(budget => budget.Prices[1]),
    ];

    public void Draw(PatchPanel panel, BudgetCut cut, string[] goods)
    {
        Drawing drawing = panel.Drawing;
        Array.ForEach(patches.Budgets, other => drawing.Line(At(other, 0), At(other, 1), Palette.Faint, 0.7));
        ScreenPoint[] axes = [Origin + new ScreenVector(0, -Side - 8), Origin, Origin + new ScreenVector(Side + 8, 0)];
        drawing.Add(new Outline(axes, OxyColors.Undefined, Palette.Muted));
        var name = new Caption(Origin + new ScreenVector(Side / 2, 12), goods[0], HorizontalAlignment.Center)
        {
            Size = Lettering.Small,
        };
        drawing.Add(name);
        drawing.Add(name with { At = Origin + new ScreenVector(-14, -Side / 2), Text = goods[1], Angle = -90 });

        Budget own = cut.Budget;
        ScreenVector along = At(own, 1) - At(own, 0);
        ScreenVector outwards = new ScreenVector(along.Y, -along.X) * (1 / along.Length);
        DrawHouseholds(drawing, cut, outwards);
        drawing.Line(At(own, 0), At(own, 1), Palette.Ink, 1.8);
        drawing.Add(new Dots([.. cut.Walls.Select(wall => At(own, wall.Ends[0][0]))], 2.6, Palette.Ink));
        drawing.Add(new Dots([.. cut.Walls.Select(wall => At(own, wall.Ends[0][0]))], 1.6, OxyColors.White));
        foreach (PatchShape shape in cut.HouseholdCount > 0 ? cut.Shapes : [])
        {
            (double from, double to) = (shape.Corners[0][0], shape.Corners[^1][0]);
            if (Math.Abs(to - from) * along.Length >= Lettering.Small)
            {
                ScreenPoint under = At(own, (from + to) / 2) - (outwards * 13);
                panel.TryLabel(under, $"{shape.Households}", HorizontalAlignment.Center, Palette.Ink, boxed: true);
            }
        }
    }

    private void DrawHouseholds(Drawing drawing, BudgetCut cut, ScreenVector outwards)
    {
        Dictionary<int, int> bins = Frame.CountInBins(cut.Households(int.MaxValue).Select(shares => shares[0]), 1, Bins);
        foreach ((int bin, int count) in bins)
        {
            ScreenPoint from = At(cut.Budget, (double)bin / Bins);
            ScreenPoint to = At(cut.Budget, (bin + 1.0) / Bins);
            ScreenVector rise = outwards * (TallestBar * count / bins.Values.Max());
            drawing.Add(new Outline([from, to, to + rise, from + rise], Palette.Shade(0.8), Palette.Main, 0.5));
        }
    }

    /// <summary>The bundle that spends this share of a budget on the first good.</summary>
    private ScreenPoint At(Budget budget, double share) =>
        Origin
        + new ScreenVector(
            Side * share * _lowest[0] / budget.Prices[0],
            -Side * (1 - share) * _lowest[1] / budget.Prices[1]
        );
}
