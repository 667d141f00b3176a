using System.Text;

namespace RumTest.Reports;

/// <summary>Plain text as LaTeX that prints it.</summary>
internal static class LatexText
{
    /// <summary>
    /// pdfLaTeX stops at a character that it does not know, so there such a one is shown by its number.
    /// </summary>
    public const string RareLetter = """\providecommand{\RumTestLetter}[2]{\ifdefined\Umathcode#1\else[U+#2]\fi}""";

    /// <summary>These work in pdfLaTeX whatever the font encoding.</summary>
    private const string CommonLetters =
        "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
        + "ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŢţŤťŮůŰűŹźŻżŽž£€–—‘’“”";

    public static string Escape(string text) =>
        string.Concat(Wording.Printable(text).EnumerateRunes().Select(Escape))
            .Replace("--", "-{}-", StringComparison.Ordinal);

    private static string Escape(Rune letter) =>
        letter.Value switch
        {
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            'τ' => @"\ensuremath{\tau}",
            '`' => "{`}",
            '"' => "''",
            '{' or '}' or '$' or '&' or '#' or '_' or '%' => $@"\{letter}",
            _ when letter.IsAscii || CommonLetters.Contains(letter.ToString(), StringComparison.Ordinal) =>
                letter.ToString(),
            _ => $@"\RumTestLetter{{{letter}}}{{{letter.Value:X4}}}",
        };
}
