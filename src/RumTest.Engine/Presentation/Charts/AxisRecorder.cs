using OxyPlot;

namespace RumTest.Presentation;

/// <summary>Takes down the axes that OxyPlot draws as the marks of a drawing.</summary>
internal sealed class AxisRecorder(Drawing drawing) : RenderContextBase
{
    /// <summary>A control character, which no printable text holds.</summary>
    private const string Guard = "\u0001";

    private int _clips;

    public override int ClipCount => _clips;

    /// <summary>OxyPlot reads ^{ and _{ as a superscript and a subscript, unless something stands between.</summary>
    public static string Literal(string text) => text.Replace("{", Guard + "{", StringComparison.Ordinal);

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Lettering.Width(Unguarded(text), fontSize), 1.2 * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => DrawPolygon(points, OxyColors.Undefined, stroke, thickness, edgeRenderingMode, dashArray, lineJoin);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        if (points.Count > 1 && thickness > 0)
        {
            drawing.Add(new Outline([.. points], fill, stroke, thickness));
        }
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        // The alignments count from -1 at the top to 1 at the bottom.
        double toMiddle = -0.6 * fontSize * (int)verticalAlignment;
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(rotation));
        var middle = new ScreenPoint(p.X - (toMiddle * sine), p.Y + (toMiddle * cosine));
        drawing.Add(new Caption(middle, Unguarded(text), horizontalAlignment) { Size = fontSize, Angle = rotation });
    }

    /// <summary>Axes stay within their drawing, so clips are only counted.</summary>
    public override void PushClip(OxyRect clippingRectangle) => _clips++;

    public override void PopClip() => _clips--;

    private static string Unguarded(string text) => text.Replace(Guard, "", StringComparison.Ordinal);
}
