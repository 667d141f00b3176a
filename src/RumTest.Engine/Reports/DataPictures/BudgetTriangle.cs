using OxyPlot;

namespace RumTest.Reports;

/// <summary>A budget of three goods as the triangle of its shares.</summary>
internal static class BudgetTriangle
{
    public const int MostDots = 400;
    public const double Height = 232;

    private const int MostNamedWalls = 7;

    /// <summary>How far the middle of a patch must be from its edges for a number to fit.</summary>
    private const double RoomForCount = 5.5;

    private static readonly ScreenPoint[] Corners = [new(14, 212), new(222, 212), new(118, 32)];

    public static void Draw(PatchPanel panel, BudgetCut cut, string[] goods, string[] periods)
    {
        int least = cut.Shapes.Min(shape => shape.Below.Size());
        double range = Math.Max(2, cut.Shapes.Max(shape => shape.Below.Size()) - least);
        foreach (PatchShape shape in cut.Shapes)
        {
            OxyColor shade = Palette.Shade((shape.Below.Size() - least) / range);
            panel.Drawing.Add(new Outline(Array.ConvertAll(shape.Corners, At), shade, OxyColors.Undefined));
        }

        bool few = cut.Walls.Count <= MostNamedWalls;
        cut.Walls.ForEach(wall => panel.Drawing.Line(At(wall.Ends[0]), At(wall.Ends[^1]), Palette.Main, few ? 1 : 0.5));
        panel.Drawing.Add(new Outline([.. Corners, Corners[0]], OxyColors.Undefined, Palette.Ink, 1.2));
        panel.Drawing.Add(new Dots([.. cut.Households(MostDots).Select(At)], 0.9, Palette.Ink));
        panel.TryLabel(Corners[0] + new ScreenVector(-12, 10), goods[0], HorizontalAlignment.Left, Palette.Ink);
        panel.TryLabel(Corners[1] + new ScreenVector(12, 10), goods[1], HorizontalAlignment.Right, Palette.Ink);
        panel.TryLabel(Corners[2] + new ScreenVector(0, -9), goods[2], HorizontalAlignment.Center, Palette.Ink);
        if (few)
        {
            cut.Walls.ForEach(wall => NameWall(panel, wall.Ends, periods[wall.Other]));
        }

        if (cut.HouseholdCount > 0)
        {
            Array.ForEach(cut.Shapes, shape => WriteCount(panel, shape));
        }
    }

    private static ScreenPoint At(double[] shares) =>
        Corners[0] + ((Corners[1] - Corners[0]) * shares[1]) + ((Corners[2] - Corners[0]) * shares[2]);

    /// <summary>Outside the triangle, at the first end that has room.</summary>
    private static void NameWall(PatchPanel panel, double[][] ends, string name)
    {
        foreach (double[] end in ends)
        {
            // An end lies on the edge opposite the good of which nothing is bought.
            (ScreenVector away, HorizontalAlignment side) = Array.IndexOf(end, end.Min()) switch
            {
                0 => (new ScreenVector(5, -3), HorizontalAlignment.Left),
                1 => (new ScreenVector(-5, -3), HorizontalAlignment.Right),
                _ => (new ScreenVector(0, 10), HorizontalAlignment.Center),
            };
            if (panel.TryLabel(At(end) + away, name, side, Palette.Main))
            {
                return;
            }
        }
    }

    private static void WriteCount(PatchPanel panel, PatchShape shape)
    {
        ScreenPoint[] corners = Array.ConvertAll(shape.Corners, At);
        var middle = new ScreenPoint(corners.Average(corner => corner.X), corners.Average(corner => corner.Y));
        double room = corners
            .Select((corner, i) => ScreenPointHelper.FindPointOnLine(middle, corner, corners[(i + 1) % corners.Length]))
            .Min(middle.DistanceTo);
        if (room >= RoomForCount)
        {
            panel.TryLabel(middle, $"{shape.Households}", HorizontalAlignment.Center, Palette.Ink, boxed: true);
        }
    }
}
