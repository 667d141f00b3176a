using OxyPlot;
using OxyPlot.Axes;

namespace RumTest.Presentation;

/// <summary>A bar from one value to another, with its label on the left and its figures on the right.</summary>
internal sealed record ChartRow(string Label, double From, double To, string Figures)
{
    public (double From, double To)? Whiskers { get; init; }

    public bool HasBar { get; init; } = true;
}

/// <summary>A chart with a row per item, which grows downwards.</summary>
internal static class RowChart
{
    private const int MostRows = 64;
    private const double RowHeight = 18;
    private const double WidestLabel = 205;
    private const double Gap = 8;

    /// <param name="top">The end of the scale, which starts at zero unless a bar goes below that.</param>
    /// <param name="rule">Where to draw a dashed line.</param>
    public static Picture Of(string title, string note, ChartRow[] all, string axis, double top, double? rule = null)
    {
        ChartRow[] rows = [.. all.Take(MostRows)];
        string[] labels = Lettering.FitAll(rows.Select(row => row.Label), WidestLabel);
        double left = labels.Max(label => Lettering.Width(label)) + Gap;
        double right = rows.Max(row => Lettering.Width(row.Figures)) + (2 * Gap);
        var places = new LinearAxis
        {
            Minimum = -rows.Length + 0.4,
            Maximum = 0.6,
            IsAxisVisible = false,
        };
        double bottom = 1.05 * Math.Min(0, rows.Min(row => Math.Min(row.From, row.Whiskers?.From ?? 0)));
        OxyThickness margins = new(left, 0, right, Frame.Margins.Bottom);
        var frame = new Frame(
            Frame.Scale(axis, bottom, top),
            places,
            margins.Bottom + (RowHeight * rows.Length) + 4,
            margins
        );
        for (int i = 0; i < rows.Length; i++)
        {
            double y = frame.At(0, -i).Y;
            frame.Drawing.Add(new Caption(new(left - Gap, y), labels[i], HorizontalAlignment.Right));
            frame.Drawing.Add(new Caption(new(Picture.Width - 1, y), rows[i].Figures, HorizontalAlignment.Right));
            if (rows[i].HasBar)
            {
                DrawBar(frame, rows[i], -i);
            }
        }

        if (rule is double at)
        {
            frame.RuleUp(at);
        }

        string cut = all.Length > rows.Length ? $" Only the first {rows.Length} of {all.Length} are shown." : "";
        return new Picture(title, note + cut, frame.Drawing);
    }

    private static void DrawBar(Frame frame, ChartRow row, double place)
    {
        if (row.Whiskers is (double from, double to))
        {
            frame.Drawing.Line(frame.At(from, place), frame.At(to, place), Palette.Ink);
            frame.Drawing.Line(frame.At(from, place - 0.2), frame.At(from, place + 0.2), Palette.Ink);
            frame.Drawing.Line(frame.At(to, place - 0.2), frame.At(to, place + 0.2), Palette.Ink);
        }

        // The outline keeps a bar of no length in sight.
        ScreenPoint corner = frame.At(row.From, place - 0.32);
        frame.Drawing.Box(corner, frame.At(row.To, place + 0.32), Palette.Shade(1), Palette.Ink);
    }
}
