using OxyPlot;

namespace RumTest.Questions;

/// <summary>Period against period, or menu against menu, shaded by z.</summary>
internal static class CyclePicture
{
    /// <summary>The shades end at this z, on either side of zero.</summary>
    private const double Deepest = 5;

    private const double WidestLabel = 160;
    private const double LargestCell = 30;
    private const double Gap = 5;
    private const double KeyHeight = 46;

    public static Picture Of(CycleTestResult test, string title, double level)
    {
        CycleMap map = test.Map;
        string[] labels = Lettering.FitAll(
            test.Periods.Where((_, t) => t % map.BlockSize == 0),
            WidestLabel,
            Lettering.Small
        );
        double margin = labels.Max(label => Lettering.Width(label, Lettering.Small)) + Gap;
        double cell = Math.Min(LargestCell, (Picture.Width - margin - 1) / labels.Length);
        double end = margin + (cell * labels.Length);
        var drawing = new Drawing(Picture.Width, end + KeyHeight);
        for (int place = 0; place < labels.Length; place += (int)Math.Ceiling((Lettering.Small + 1) / cell))
        {
            double middle = margin + (cell * (place + 0.5));
            drawing.Add(
                new Caption(new(margin - Gap, middle), labels[place], HorizontalAlignment.Right)
                {
                    Size = Lettering.Small,
                }
            );
            drawing.Add(new Caption(new(middle, margin - Gap), labels[place]) { Size = Lettering.Small, Angle = -90 });
        }

        drawing.Box(new(margin - 0.5, margin - 0.5), new(end + 0.5, end + 0.5), OxyColors.White, Palette.Muted);
        List<ScreenPoint> significant = [];
        foreach (int at in Enumerable.Range(0, map.Z.Length).Where(at => map.Z[at] is not null))
        {
            double z = map.Z[at]!.Value;
            var corner = new ScreenPoint(margin + (cell * (at % labels.Length)), margin + (cell * (at / labels.Length)));
            drawing.Box(corner, corner + new ScreenVector(cell, cell), ColourOf(z));
            if (test.Maxima.Length > 0 && CycleBootstrap.PValueOf(z, test.Maxima) <= level)
            {
                significant.Add(corner + new ScreenVector(cell / 2, cell / 2));
            }
        }

        drawing.Add(new Dots([.. significant], Math.Min(4, 0.3 * cell), Palette.Ink));
        DrawKey(drawing, new ScreenPoint(margin, end + 12));
        return new Picture(title, NoteOn(map, level), drawing);
    }

    private static string NoteOn(CycleMap map, double level)
    {
        string square =
            map.Length == 3 ? $"the largest z of any cycle of three through two {map.Noun}s"
            : map.BlockSize > 1 ? $"the largest z between two blocks of {map.BlockSize} {map.Noun}s"
            : $"the z of a pair of {map.Noun}s";
        return $"Each square is {square}: the excess over its standard error. Above 0 the estimate breaks the inequality. "
            + $"A dot marks a p-value of at most {Figures.Plain(level)}. White squares have no inequality.";
    }

    /// <summary>Only an excess gets dark, so that the picture can be read without colour.</summary>
    private static OxyColor ColourOf(double z)
    {
        OxyColor farEnd = z > 0 ? Palette.Series[1] : Palette.Shade(0.4);
        return OxyColor.Interpolate(OxyColor.Parse("#F0EDE6"), farEnd, Math.Min(1, Math.Abs(z) / Deepest));
    }

    private static void DrawKey(Drawing drawing, ScreenPoint corner)
    {
        const double Step = 20;
        for (int z = (int)-Deepest; z <= Deepest; z++)
        {
            ScreenPoint at = corner + new ScreenVector(Step * (z + Deepest), 0);
            drawing.Box(at, at + new ScreenVector(Step, 12), ColourOf(z));
            drawing.Add(
                new Caption(at + new ScreenVector(Step / 2, 22), Figures.Whole(z), HorizontalAlignment.Center)
                {
                    Size = Lettering.Small,
                }
            );
        }

        drawing.Add(new Caption(corner + new ScreenVector(-Gap, 6), "z", HorizontalAlignment.Right));
    }
}
