using System.Xml.Linq;
using OxyPlot;

namespace RumTest.Presentation;

/// <summary>Writes a drawing as an SVG element without ids, so that any number can share a page.</summary>
internal static class SvgFormat
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Of(Drawing drawing, string description) =>
        Element(
                "svg",
                [
                    ("viewBox", $"0 0 {Number(drawing.Width)} {Number(drawing.Height)}"),
                    ("width", Number(drawing.Width)),
                    ("height", Number(drawing.Height)),
                    ("role", "img"),
                    ("aria-label", Wording.Printable(description)),
                    ("font-family", "Arial, Helvetica, sans-serif"),
                    ("stroke-linejoin", "round"),
                ],
                Element("rect", [("width", "100%"), ("height", "100%"), ("fill", "#fff")]),
                drawing.Marks.Select(ElementOf)
            )
            .ToString(SaveOptions.DisableFormatting);

    private static XElement ElementOf(Mark mark) =>
        mark switch
        {
            Outline outline => ElementOf(outline),
            Dots dots => ElementOf(dots),
            Caption caption => ElementOf(caption),
            Inset inset => Element(
                "g",
                [("transform", $"translate({Number(inset.Left)} {Number(inset.Top)})")],
                inset.Drawing.Marks.Select(ElementOf)
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(mark)),
        };

    private static XElement ElementOf(Outline outline) =>
        Element(
            outline.Fill.IsVisible() ? "polygon" : "polyline",
            [
                ("points", string.Join(' ', outline.Points.Select(Point))),
                ("fill", Colour(outline.Fill) ?? "none"),
                ("stroke", Colour(outline.Stroke)),
                ("stroke-width", outline.Stroke.IsVisible() ? Number(outline.Thickness) : null),
                ("stroke-dasharray", outline.Dashes is { } dashes ? string.Join(' ', dashes.Select(Number)) : null),
            ]
        );

    /// <summary>A line of no length with round ends is a disc, in a quarter of the bytes of a circle.</summary>
    private static XElement ElementOf(Dots dots) =>
        Element(
            "path",
            [
                ("d", string.Concat(dots.Centres.Select(centre => $"M{Point(centre)}h0").Distinct())),
                ("stroke", Colour(dots.Colour)),
                ("stroke-width", Number(2 * dots.Radius)),
                ("stroke-linecap", "round"),
            ]
        );

    private static XElement ElementOf(Caption caption)
    {
        string? anchor = caption.Side switch
        {
            HorizontalAlignment.Center => "middle",
            HorizontalAlignment.Right => "end",
            _ => null,
        };
        return Element(
            "text",
            [
                ("x", Number(caption.At.X)),
                ("y", Number(caption.At.Y + caption.Drop)),
                ("font-size", Number(caption.Size)),
                ("fill", Colour(caption.Colour)),
                ("font-weight", caption.Bold ? "bold" : null),
                ("text-anchor", anchor),
                ("transform", caption.Angle == 0 ? null : $"rotate({Number(caption.Angle)},{Point(caption.At)})"),
            ],
            Wording.Printable(caption.Text)
        );
    }

    private static XElement Element(string name, (string Name, string? Value)[] attributes, params object[] content) =>
        new(
            Svg + name,
            attributes.Where(given => given.Value is not null).Select(given => new XAttribute(given.Name, given.Value!)),
            content
        );

    private static string Number(double value) => Lettering.Number(value, "0.#");

    private static string Point(ScreenPoint point) => $"{Number(point.X)},{Number(point.Y)}";

    private static string? Colour(OxyColor colour) =>
        colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : null;
}
