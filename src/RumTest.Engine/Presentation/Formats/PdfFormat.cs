using System.Globalization;
using System.Text;
using OxyPlot;

namespace RumTest.Presentation;

/// <summary>
/// Writes a drawing as a PDF of one page, in Helvetica, which has the letters of Windows-1252. OxyPlot's own writer
/// will not do: it puts the time and the system's line ends in the file.
/// </summary>
internal sealed class PdfFormat
{
    private static readonly Encoding FontCodes = Encoding.GetEncoding(
        1252,
        new EncoderReplacementFallback("?"),
        DecoderFallback.ReplacementFallback
    );

    private readonly StringBuilder _content = new();
    private readonly SortedSet<Rune> _missing = [];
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
        return (FileOf(pdf.Objects(drawing)), [.. pdf._missing]);
    }

    private static byte[] FileOf(string[] objects)
    {
        var file = new StringBuilder("%PDF-1.4\n");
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
        const string Font = "/Type /Font /Subtype /Type1 /Encoding /WinAnsiEncoding /BaseFont";
        string states = string.Concat(_opacities.Select(StateOf));
        return
        [
            "<< /Type /Catalog /Pages 2 0 R >>",
            "<< /Type /Pages /Count 1 /Kids [3 0 R] >>",
            $"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {Numbers(drawing.Width, drawing.Height)}] /Contents 4 0 R "
                + $"/Resources << /Font << /Regular 5 0 R /Bold 6 0 R >> /ExtGState << {states}>> >> >>",
            $"<< /Length {_content.Length} >>\nstream\n{_content}\nendstream",
            $"<< {Font} /Helvetica >>",
            $"<< {Font} /Helvetica-Bold >>",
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
        string text = string.Concat(Wording.Printable(caption.Text).Normalize().EnumerateRunes().Select(CodeOf));
        PortableDocumentFont font = StandardFonts.Helvetica.GetFont(caption.Bold, italic: false);
        font.Measure(text, caption.Size, out double width, out _);
        (double sine, double cosine) = double.SinCosPi(-caption.Angle / 180);
        SetColour("rg", caption.Colour);
        Put("cm", cosine, sine, -sine, cosine, caption.At.X, -caption.At.Y);

        // The sides count from -1 to 1.
        double left = -width * ((int)caption.Side + 1) / 2;
        string escaped = string.Concat(text.Select(code => code is '(' or ')' or '\\' ? $"\\{code}" : $"{code}"));
        Put($"BT /{(caption.Bold ? "Bold" : "Regular")} {Numbers(caption.Size)} Tf");
        Put($"Td ({escaped}) Tj ET", left, -caption.Drop);
    }

    private char CodeOf(Rune letter)
    {
        char code = (char)FontCodes.GetBytes(letter.ToString())[0];
        if (code == '?' && letter.Value != '?')
        {
            _missing.Add(letter);
        }

        return code;
    }
}
