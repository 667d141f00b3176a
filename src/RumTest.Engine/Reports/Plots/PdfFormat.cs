using System.Text;
using OxyPlot;

namespace RumTest.Reports.Plots;

/// <summary>Writes a drawing as a PDF of one page, in Helvetica, which has the letters of Windows-1252.</summary>
internal sealed class PdfFormat
{
    private static readonly Encoding FontCodes = CodePagesEncodingProvider.Instance.GetEncoding(
        1252,
        new EncoderReplacementFallback("?"),
        DecoderFallback.ReplacementFallback
    )!;

    private readonly PortableDocument _document = new();
    private readonly SortedSet<Rune> _missing = [];

    private PdfFormat() { }

    /// <summary>The file, and the characters that it shows as question marks.</summary>
    public static (byte[] Bytes, Rune[] Missing) Of(Drawing drawing)
    {
        var pdf = new PdfFormat();
        pdf._document.AddPage(drawing.Width, drawing.Height);
        pdf._document.SetLineJoin(LineJoin.Round);

        // A PDF counts upwards from the bottom, so every height below is negated.
        pdf._document.Translate(0, drawing.Height);
        drawing.Marks.ForEach(pdf.Paint);
        using var bytes = new MemoryStream();
        pdf._document.Save(bytes);
        return (bytes.ToArray(), [.. pdf._missing]);
    }

    private void Paint(Mark mark)
    {
        _document.SaveState();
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
                _document.Translate(inset.Left, -inset.Top);
                inset.Drawing.Marks.ForEach(Paint);
                break;
        }

        _document.RestoreState();
    }

    private void Paint(Outline outline)
    {
        if (outline.Fill.IsVisible())
        {
            _document.SetFillColor(outline.Fill);
            Trace(outline.Points);
            _document.Fill();
        }

        if (outline.Stroke.IsVisible())
        {
            _document.SetColor(outline.Stroke);
            _document.SetLineWidth(outline.Thickness);
            _document.SetLineDashPattern(outline.Dashes ?? [], 0);
            Trace(outline.Points);
            _document.Stroke(close: outline.Fill.IsVisible());
        }
    }

    /// <summary>A line of no length with round ends is a disc.</summary>
    private void Paint(Dots dots)
    {
        _document.SetColor(dots.Colour);
        _document.SetLineWidth(2 * dots.Radius);
        _document.SetLineCap(LineCap.Round);
        Array.ForEach(dots.Centres, centre => _document.DrawLine(centre.X, -centre.Y, centre.X, -centre.Y));
    }

    private void Trace(ScreenPoint[] points)
    {
        _document.MoveTo(points[0].X, -points[0].Y);
        foreach (ScreenPoint point in points.Skip(1))
        {
            _document.LineTo(point.X, -point.Y);
        }
    }

    private void Paint(Caption caption)
    {
        string text = string.Concat(ReportFile.Printable(caption.Text).Normalize().EnumerateRunes().Select(CodeOf));
        _document.SetFont("Helvetica", caption.Size, caption.Bold);
        _document.SetFillColor(caption.Colour);
        _document.MeasureText(text, out double width, out _);
        _document.Translate(caption.At.X, -caption.At.Y);
        _document.Rotate(-caption.Angle);

        // The sides count from -1 to 1, and the document places the foot of the descenders.
        double left = -width * ((int)caption.Side + 1) / 2;
        double descent = StandardFonts.Helvetica.RegularFont.Descent * caption.Size / 1000;
        _document.DrawText(left, descent - caption.Drop, text);
    }

    /// <summary>The document writes the low byte of each character, so it is given the font's own codes.</summary>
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
