using OxyPlot;

namespace RumTest.Presentation;

/// <summary>One thing on a drawing, in points from its top left corner.</summary>
internal abstract record Mark;

/// <summary>A polygon, or an open line when it has no fill.</summary>
internal sealed record Outline(ScreenPoint[] Points, OxyColor Fill, OxyColor Stroke, double Thickness = 1) : Mark
{
    public double[]? Dashes { get; init; }
}

/// <summary>Discs of one size and colour.</summary>
internal sealed record Dots(ScreenPoint[] Centres, double Radius, OxyColor Colour) : Mark;

/// <summary>One line of plain text, whose middle is at the height of its point.</summary>
internal sealed record Caption(ScreenPoint At, string Text, HorizontalAlignment Side = HorizontalAlignment.Left) : Mark
{
    public double Size { get; init; } = Lettering.Size;

    public OxyColor Colour { get; init; } = Palette.Ink;

    public bool Bold { get; init; }

    /// <summary>Degrees, clockwise about the point.</summary>
    public double Angle { get; init; }

    /// <summary>How far the baseline is below the point.</summary>
    public double Drop => 0.35 * Size;
}

/// <summary>A drawing within a drawing.</summary>
internal sealed record Inset(double Left, double Top, Drawing Drawing) : Mark;

/// <summary>Marks in the order in which they are painted. Every format is written from these.</summary>
internal sealed class Drawing(double width, double height)
{
    public double Width => width;

    public double Height => height;

    public List<Mark> Marks { get; } = [];

    public void Add(Mark mark) => Marks.Add(mark);

    public void Line(ScreenPoint from, ScreenPoint to, OxyColor colour, double thickness = 1, double[]? dashes = null) =>
        Add(new Outline([from, to], OxyColors.Undefined, colour, thickness) { Dashes = dashes });

    public void Box(ScreenPoint corner, ScreenPoint opposite, OxyColor fill, OxyColor? stroke = null) =>
        Add(
            new Outline(
                [corner, new(opposite.X, corner.Y), opposite, new(corner.X, opposite.Y)],
                fill,
                stroke ?? OxyColors.Undefined,
                0.5
            )
        );

    /// <summary>Drawings in rows of so many, each in a column as wide as the widest.</summary>
    public static Drawing Grid(IReadOnlyList<Drawing> parts, int columns, double gap)
    {
        double pitch = parts.Max(part => part.Width) + gap;
        List<Mark> insets = [];
        double top = 0;
        foreach (Drawing[] row in parts.Chunk(columns))
        {
            insets.AddRange(row.Select((part, column) => new Inset(column * pitch, top, part)));
            top += row.Max(part => part.Height) + gap;
        }

        var grid = new Drawing((Math.Min(columns, parts.Count) * pitch) - gap, top - gap);
        grid.Marks.AddRange(insets);
        return grid;
    }
}
