using OxyPlot;

namespace RumTest.Presentation;

/// <summary>A drawing with its heading, and a note on how to read it.</summary>
internal sealed record Picture(string Title, string Note, Drawing Drawing)
{
    /// <summary>The usual width, at which two pictures stand side by side on a page.</summary>
    public const double Width = 460;

    private const double TitleSize = 14;
    private const double LineHeight = 1.35;
    private const double Margin = 14;

    /// <summary>Pictures on one sheet, two abreast unless one is wide.</summary>
    public static Drawing Sheet(IReadOnlyList<Picture> pictures)
    {
        int columns = pictures.All(picture => picture.Drawing.Width <= Width) ? 2 : 1;
        Drawing grid = Drawing.Grid([.. pictures.Select(picture => picture.WithWords())], columns, 2 * Margin);
        var sheet = new Drawing(Math.Ceiling(grid.Width + (2 * Margin)), Math.Ceiling(grid.Height + (2 * Margin)));
        sheet.Add(new Inset(Margin, Margin, grid));
        return sheet;
    }

    private Drawing WithWords()
    {
        const double BoldWidening = 1.08;
        double width = Math.Max(Width, Drawing.Width);
        List<Mark> marks = [];
        double top = 0;
        foreach (string line in Lettering.Wrap(Title, width / BoldWidening, TitleSize))
        {
            marks.Add(NextLine(line, TitleSize) with { Bold = true });
        }

        marks.Add(new Inset(0, top + 6, Drawing));
        top += Drawing.Height + 12;
        foreach (string line in Lettering.Wrap(Note, width, Lettering.Size))
        {
            marks.Add(NextLine(line, Lettering.Size) with { Colour = Palette.Muted });
        }

        var whole = new Drawing(width, top);
        whole.Marks.AddRange(marks);
        return whole;

        Caption NextLine(string line, double size)
        {
            top += LineHeight * size;
            return new Caption(new ScreenPoint(0, top - (LineHeight * size / 2)), line) { Size = size };
        }
    }
}
