using OxyPlot;

namespace RumTest.Reports;

/// <summary>The small drawing of one budget, on which no label covers another.</summary>
internal sealed class PatchPanel
{
    public const double Width = 236;

    private readonly List<OxyRect> _taken = [];

    public PatchPanel(string heading, int households, double height)
    {
        Drawing = new Drawing(Width, height);
        Drawing.Add(new Caption(new(0, 8), heading) { Bold = true });
        if (households > 0)
        {
            var count = new Caption(new(Width - 8, 8), $"N = {households}", HorizontalAlignment.Right);
            Drawing.Add(count with { Size = Lettering.Small, Colour = Palette.Muted });
        }
    }

    public Drawing Drawing { get; }

    /// <summary>Writes small text unless it would cover other text or leave the panel.</summary>
    public bool TryLabel(ScreenPoint at, string text, HorizontalAlignment side, OxyColor colour, bool boxed = false)
    {
        double width = Lettering.Width(text, Lettering.Small) + 2;
        var room = new OxyRect(at.X - (width * ((int)side + 1) / 2), at.Y - 5.5, width, 11);
        if (room.Left < -1 || room.Right > Width + 1 || _taken.Exists(other => Overlap(room, other)))
        {
            return false;
        }

        _taken.Add(room);
        if (boxed)
        {
            Drawing.Box(room.TopLeft, room.BottomRight, OxyColors.White);
        }

        Drawing.Add(new Caption(at, text, side) { Size = Lettering.Small, Colour = colour, Bold = boxed });
        return true;
    }

    private static bool Overlap(OxyRect a, OxyRect b) =>
        a.Left < b.Right && b.Left < a.Right && a.Top < b.Bottom && b.Top < a.Bottom;
}
