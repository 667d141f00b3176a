using OxyPlot;
using OxyPlot.Axes;

namespace RumTest.Presentation;

/// <summary>A point of a curve, with the reach of its whiskers on either side.</summary>
internal readonly record struct CurvePoint(double X, double Y, double Error = 0);

/// <summary>Points to join from left to right.</summary>
internal sealed record Curve(string Name, CurvePoint[] Points);

/// <summary>Curves that differ in marker and dashes as well as in colour, with their key below.</summary>
internal static class CurveChart
{
    private const double KeyHeight = 17;
    private const double SampleWidth = 30;

    private static readonly double[]?[] Dashes = [null, [6, 3], [1.5, 2.5]];

    /// <summary>A circle, a square, a triangle and a diamond, as regular polygons.</summary>
    private static readonly (int Corners, double Turn, double Radius)[] Markers =
    [
        (10, 0, 3.2),
        (4, 0.5, 4),
        (3, 0, 4.6),
        (4, 0, 4.2),
    ];

    public static Drawing Of(Curve[] curves, Axis across, Axis up, double? rule)
    {
        bool hasKey = curves.Any(curve => curve.Name.Length > 0);
        double keyHeight = hasKey ? KeyHeight * curves.Length : 0;
        OxyThickness usual = Frame.Margins;
        var margins = new OxyThickness(usual.Left, usual.Top, usual.Right, usual.Bottom + keyHeight);
        var frame = new Frame(across, up, Frame.Height + keyHeight, margins);
        if (rule is double level)
        {
            frame.RuleAcross(level);
        }

        string[] names = Lettering.FitAll(curves.Select(curve => curve.Name), Picture.Width - usual.Left - 40);
        for (int i = 0; i < curves.Length; i++)
        {
            CurvePoint[] points = [.. curves[i].Points.OrderBy(point => point.X)];
            foreach ((double x, double y, double error) in points.Where(point => point.Error > 0))
            {
                ScreenPoint low = frame.At(x, Math.Max(0, y - error));
                frame.Drawing.Line(low, frame.At(x, Math.Min(1, y + error)), ColourOf(i));
            }

            ScreenPoint[] line = Array.ConvertAll(points, point => frame.At(point.X, point.Y));
            Draw(frame.Drawing, i, line, line);
            if (hasKey)
            {
                DrawKey(frame.Drawing, i, names[i]);
            }
        }

        return frame.Drawing;
    }

    private static OxyColor ColourOf(int curve) => Palette.Series[curve % Palette.Series.Length];

    private static void DrawKey(Drawing drawing, int curve, string name)
    {
        var middle = new ScreenPoint(Frame.Margins.Left + (SampleWidth / 2), Frame.Height + (KeyHeight * (curve + 0.5)));
        var half = new ScreenVector(SampleWidth / 2, 0);
        Draw(drawing, curve, [middle - half, middle + half], [middle]);
        drawing.Add(new Caption(middle + (half * 1.4), name));
    }

    private static void Draw(Drawing drawing, int curve, ScreenPoint[] line, ScreenPoint[] marked)
    {
        OxyColor colour = ColourOf(curve);
        drawing.Add(new Outline(line, OxyColors.Undefined, colour, 1.4) { Dashes = Dashes[curve % Dashes.Length] });
        (int corners, double turn, double radius) = Markers[curve % Markers.Length];
        ScreenVector[] spokes =
        [
            .. Enumerable
                .Range(0, corners)
                .Select(corner => Math.SinCos(Math.Tau * (corner + turn) / corners))
                .Select(angle => new ScreenVector(radius * angle.Sin, -radius * angle.Cos)),
        ];
        OxyColor fill = curve % 2 == 0 ? colour : OxyColors.White;
        foreach (ScreenPoint point in marked)
        {
            drawing.Add(new Outline(Array.ConvertAll(spokes, spoke => point + spoke), fill, colour));
        }
    }
}
