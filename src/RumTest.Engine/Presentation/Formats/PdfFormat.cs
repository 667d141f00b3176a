using System.Globalization;
using System.Text;
using OxyPlot;

namespace RumTest.Presentation;

/// <summary>
/// Writes a drawing as a PDF of one page, with its fonts. The libraries' own writers will not do: they put the time or
/// random ids in the file, which must be the same on every system.
/// </summary>
internal sealed class PdfFormat
{
    private readonly StringBuilder _content = new();
    private readonly PdfFont _regular = new("Roboto-Regular");
    private readonly PdfFont _bold = new("Roboto-Bold");
    private readonly SortedSet<byte> _opacities = [];

    private PdfFormat() { }

    /// <summary>The file, and the characters that it shows as question marks.</summary>
    public static (byte[] Bytes, Rune[] Missing) Of(Drawing drawing)
    {
        var pdf = new PdfFormat();
        pdf.Put("j", (int)LineJoin.Round);

        // A PDF counts upwards from the bottom, so every height below is negated.
        pdf.Put("cm", 1, 0, 0, 1, 0, drawing.Height);
        drawing.Marks.ForEach(pdf.Paint);
        return (FileOf(pdf.Objects(drawing)), [.. pdf._regular.Missing.Union(pdf._bold.Missing)]);
    }

    private static byte[] FileOf(string[] objects)
    {
        var file = new StringBuilder("%PDF-1.4\n%\u00E2\u00E3\u00CF\u00D3\n");
        var offsets = new StringBuilder("0000000000 65535 f \n");
        for (int i = 0; i < objects.Length; i++)
        {
            offsets.Append(CultureInfo.InvariantCulture, $"{file.Length:D10} 00000 n \n");
            file.Append(CultureInfo.InvariantCulture, $"{i + 1} 0 obj\n{objects[i]}\nendobj\n");
        }

        int size = objects.Length + 1;
        string end = $"xref\n0 {size}\n{offsets}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{file.Length}\n%%EOF\n";
        return Encoding.Latin1.GetBytes(file + end);
    }

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    private static string Numbers(params double[] values) =>
        string.Join(' ', values.Select(value => Lettering.Number(Math.Round(value, 4) + 0, "0.####")));

    private string[] Objects(Drawing drawing)
    {
        const int FirstFont = 5;
        string[] regular = _regular.Objects(FirstFont);
        string states = string.Concat(_opacities.Select(StateOf));
        return
        [
            "<< /Type /Catalog /Pages 2 0 R >>",
            "<< /Type /Pages /Count 1 /Kids [3 0 R] >>",
            $"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {Numbers(drawing.Width, drawing.Height)}] /Contents 4 0 R "
                + $"/Resources << /Font << /Regular {FirstFont} 0 R /Bold {FirstFont + regular.Length} 0 R >> /ExtGState "
                + $"<< {states}>> >> >>",
            PdfFont.StreamOf(_content.ToString()),
            .. regular,
            .. _bold.Objects(FirstFont + regular.Length),
        ];

        static string StateOf(byte opacity) =>
            $"/Opacity{opacity} << /CA {Numbers(opacity / 255.0)} /ca {Numbers(opacity / 255.0)} >> ";
    }

    private void Put(string operation, params double[] operands) =>
        _content.Append(Numbers(operands)).Append(operands.Length > 0 ? " " : "").Append(operation).Append('\n');

    /// <param name="operation">rg to fill with it, or RG to draw lines with it.</param>
    private void SetColour(string operation, OxyColor colour)
    {
        _opacities.Add(colour.A);
        Put($"{operation} /Opacity{colour.A} gs", colour.R / 255.0, colour.G / 255.0, colour.B / 255.0);
    }

    private void Paint(Mark mark)
    {
        Put("q");
        switch (mark)
        {
            case Outline outline:
                Paint(outline);
                break;
            case Dots dots:
                Paint(dots);
                break;
            case Caption caption:
                Paint(caption);
                break;
            case Inset inset:
                Put("cm", 1, 0, 0, 1, inset.Left, -inset.Top);
                inset.Drawing.Marks.ForEach(Paint);
                break;
        }

        Put("Q");
    }

    private void Paint(Outline outline)
    {
        if (outline.Fill.IsVisible())
        {
            SetColour("rg", outline.Fill);
            Trace(outline.Points);
            Put("f");
        }

        if (outline.Stroke.IsVisible())
        {
            SetColour("RG", outline.Stroke);
            Put($"w [{Numbers(outline.Dashes ?? [])}] 0 d", outline.Thickness);
            Trace(outline.Points);
            Put(outline.Fill.IsVisible() ? "s" : "S");
        }
    }

    /// <summary>A line of no length with round ends is a disc.</summary>
    private void Paint(Dots dots)
    {
        SetColour("RG", dots.Colour);
        Put("w", 2 * dots.Radius);
        Put("J", (int)LineCap.Round);
        foreach (ScreenPoint centre in dots.Centres)
        {
            Trace([centre, centre]);
            Put("S");
        }
    }

    private void Trace(ScreenPoint[] points)
    {
        for (int i = 0; i < points.Length; i++)
        {
            Put(i == 0 ? "m" : "l", points[i].X, -points[i].Y);
        }
    }

    private void Paint(Caption caption)
    {
        (string codes, double width) = (caption.Bold ? _bold : _regular).Set(Wording.Printable(caption.Text).Normalize());
        (double sine, double cosine) = double.SinCosPi(-caption.Angle / 180);
        SetColour("rg", caption.Colour);
        Put("cm", cosine, sine, -sine, cosine, caption.At.X, -caption.At.Y);

        // The sides count from -1 to 1.
        double left = -width * caption.Size * ((int)caption.Side + 1) / 2;
        Put($"BT /{(caption.Bold ? "Bold" : "Regular")} {Numbers(caption.Size)} Tf");
        Put($"Td <{codes}> Tj ET", left, -caption.Drop);
    }
}
