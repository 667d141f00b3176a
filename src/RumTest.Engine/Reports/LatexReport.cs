using System.Text;
using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>
/// Tables in booktabs' style, in a file that compiles alone and can also be put in a paper with \input.
/// </summary>
internal static class LatexReport
{
    private const int RowsPerTable = 32;

    /// <summary>LaTeX fails when more than 52 tables wait for a place.</summary>
    private const int TablesPerFlush = 30;

    private const string Opening = """
        % Tables from RumTest. Compile this file alone, or \input it in a document that loads booktabs.
        \ifdefined\section
          \def\RumTestEnd{}
        \else
          \documentclass{article}
          \usepackage{booktabs}
          \def\RumTestEnd{\end{document}}
          \begin{document}
        \fi
        """;

    /// <summary>
    /// pdfLaTeX stops at a character that it does not know, so there such a one is shown by its number.
    /// </summary>
    private const string RareLetter = """\providecommand{\RumTestLetter}[2]{\ifdefined\Umathcode#1\else[U+#2]\fi}""";

    /// <summary>These work in pdfLaTeX whatever the font encoding.</summary>
    private const string CommonLetters =
        "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
        + "ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŢţŤťŮůŰűŹźŻżŽž£€–—‘’“”";

    public static void Write(Report report, TextWriter text)
    {
        text.WriteLine($"{Opening}\n{RareLetter}");
        int tables = 0;
        foreach (ReportSection section in report.Sections)
        {
            string continued = "";
            foreach (KsTestResult[] rows in section.Results.Chunk(RowsPerTable))
            {
                string caption = $"{Escape(report.Title)}: {Escape(section.Caption)}{continued}";
                tables++;
                string flush = tables % TablesPerFlush == 0 ? @"\clearpage" : "";
                text.WriteLine(Table(report, caption, rows) + flush);
                continued = " (continued)";
            }
        }

        text.WriteLine(@"\RumTestEnd");
    }

    private static string Table(Report report, string caption, KsTestResult[] results)
    {
        ReportColumn[] columns = report.Columns;
        string alignment = string.Concat(columns.Select(column => column.IsNumber ? 'r' : 'l'));
        string headings = Row(columns.Select(column => column.Heading));
        IEnumerable<string> rows = results.Select(result => Row(columns.Select(column => column.Text(result))));
        string settings = new Report(results, report.Title, report.Level).SettingsLine;
        return $$"""

            \begin{table}[!htbp]
            \centering
            \caption{{{caption}}}
            \smallskip
            \begin{tabular}{{{alignment}}}
            \toprule
            {{headings}}
            \midrule
            {{string.Join('\n', rows)}}
            \bottomrule
            \end{tabular}
            \par\smallskip
            \parbox{0.9\linewidth}{\footnotesize\raggedright {{Escape(settings)}}}
            \end{table}
            """;
    }

    private static string Row(IEnumerable<string> cells) =>
        string.Join(" & ", cells.Select(Escape).Select(Guard)) + @" \\";

    /// <summary>The braces keep a [ or * that starts a row from being read as part of the line end before it.</summary>
    private static string Guard(string cell) => cell is ['[' or '*' or ' ' or '(', ..] ? "{}" + cell : cell;

    private static string Escape(string text) =>
        string.Concat(ReportFile.Printable(text).EnumerateRunes().Select(Escape))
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
            '`' => "{`}",
            '"' => "''",
            '{' or '}' or '$' or '&' or '#' or '_' or '%' => $@"\{letter}",
            _ when letter.IsAscii || CommonLetters.Contains(letter.ToString(), StringComparison.Ordinal) =>
                letter.ToString(),
            _ => $@"\RumTestLetter{{{letter}}}{{{letter.Value:X4}}}",
        };
}
