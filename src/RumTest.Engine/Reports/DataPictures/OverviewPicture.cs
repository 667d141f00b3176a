using OxyPlot;

namespace RumTest.Reports;

/// <summary>A model's overview of its data, as a table of shaded percentages.</summary>
internal static class OverviewPicture
{
    private const int MostRows = 64;
    private const double WidestLabel = 170;
    private const double CellHeight = 20;
    private const double Gap = 6;

    public static Picture Of(DataOverview overview, string name)
    {
        OverviewRow[] rows = overview.Rows;
        string note = overview.Note;
        if (rows.Length > MostRows)
        {
            note += $" Only the {MostRows} rows with the largest N, of {rows.Length}, are shown.";
            rows = [.. rows.OrderByDescending(row => row.Total).Take(MostRows)];
        }

        string[] labels = Lettering.FitAll(rows.Select(row => row.Label), WidestLabel);
        string[] headings = Lettering.FitAll(overview.Columns, WidestLabel);
        double cellWidth = Math.Clamp(300.0 / headings.Length, 25, 50);
        double widestHeading = headings.Max(heading => Lettering.Width(heading));
        bool upright = widestHeading > cellWidth - 2;
        double left = labels.Max(label => Lettering.Width(label)) + Gap;
        double top = (upright ? widestHeading : Lettering.Size) + Gap;
        double right = left + (cellWidth * headings.Length);
        double width = right + Gap + Lettering.Width($"N = {rows.Max(row => row.Total)}");
        var drawing = new Drawing(Math.Max(Picture.Width, width), top + (CellHeight * rows.Length) + 1);
        for (int column = 0; column < headings.Length; column++)
        {
            double x = left + (cellWidth * (column + 0.5));
            drawing.Add(
                upright
                    ? new Caption(new(x, top - Gap), headings[column]) { Angle = -90 }
                    : new Caption(new(x, top / 2), headings[column], HorizontalAlignment.Center)
            );
            drawing.Line(new(x, top), new(x, drawing.Height), Palette.Grid, 0.5);
        }

        for (int i = 0; i < rows.Length; i++)
        {
            double y = top + (CellHeight * (i + 0.5));
            drawing.Line(new(left, y), new(right, y), Palette.Grid, 0.5);
            drawing.Add(new Caption(new(left - Gap, y), labels[i], HorizontalAlignment.Right));
            if (rows[i].Total > 0)
            {
                drawing.Add(new Caption(new(right + Gap, y), $"N = {rows[i].Total}") { Colour = Palette.Muted });
            }

            DrawCells(drawing, rows[i], new ScreenPoint(left, y), cellWidth);
        }

        return new Picture($"{overview.Title}: {name}", note, drawing);
    }

    /// <summary>Only none is 0, and only all is 100.</summary>
    private static string Percent(long count, long total) =>
        (100.0 * count / total) switch
        {
            double.NaN => "\u00D7",
            > 0 and < 1 => "<1",
            > 99 and < 100 => ">99",
            double percent => Lettering.Number(percent, "0"),
        };

    private static void DrawCells(Drawing drawing, OverviewRow row, ScreenPoint start, double cellWidth)
    {
        var half = new ScreenVector(cellWidth / 2, CellHeight / 2);
        for (int column = 0; column < row.Counts.Length; column++)
        {
            if (row.Counts[column] is long count)
            {
                ScreenPoint middle = start + new ScreenVector(cellWidth * (column + 0.5), 0);
                drawing.Box(middle - half, middle + half, Palette.Shade(count / Math.Max(1.0, row.Total)), Palette.Muted);
                drawing.Add(
                    new Caption(middle, Percent(count, row.Total), HorizontalAlignment.Center) { Size = Lettering.Small }
                );
            }
        }
    }
}
