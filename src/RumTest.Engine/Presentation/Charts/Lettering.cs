using System.Globalization;
using OxyPlot;

namespace RumTest.Presentation;

/// <summary>Measures, shortens and wraps text. The font is the reader's, so widths err on the wide side.</summary>
internal static class Lettering
{
    public const double Size = 12;
    public const double Small = 10.5;

    private const double Slack = 1.06;

    public static double Width(string text, double size = Size) => Slack * size * text.Sum(WidthInEms);

    public static string Number(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>Cuts the middle out of a text that is too wide, since labels tend to differ at their ends.</summary>
    public static string Fit(string text, double width, double size = Size)
    {
        var letters = new StringInfo(Wording.Printable(text));
        int count = letters.LengthInTextElements;
        string shown = letters.String;
        for (int kept = Math.Min(count / 2, (int)width / 4); kept > 0 && Width(shown, size) > width; kept--)
        {
            shown = $"{letters.SubstringByTextElements(0, kept)}\u2026{letters.SubstringByTextElements(count - kept)}";
        }

        return shown;
    }

    /// <summary>Fits each label, and numbers them all if two would then look alike.</summary>
    public static string[] FitAll(IEnumerable<string> labels, double width, double size = Size)
    {
        string[] whole = [.. labels];
        string[] shown = Array.ConvertAll(whole, label => Fit(label, width, size));
        if (shown.Distinct().Count() == shown.Length)
        {
            return shown;
        }

        double rest = width - Width($"({whole.Length}) ", size);
        return [.. whole.Select((label, i) => $"({i + 1}) {Fit(label, rest, size)}")];
    }

    public static List<string> Wrap(string text, double width, double size)
    {
        List<string> lines = [];
        foreach (string word in Wording.Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}", size) <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(Fit(word, width, size));
            }
        }

        return lines;
    }

    private static double WidthInEms(char letter)
    {
        if (letter is >= ' ' and <= '~')
        {
            PortableDocumentFont font = StandardFonts.Helvetica.RegularFont;
            return font.Widths[letter - font.FirstChar] / 1000.0;
        }

        // From U+2000 on come the ellipsis and the scripts whose letters are square.
        return letter >= 0x2000 ? 1 : 0.7;
    }
}
