using System.Text;
using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>Tables in booktabs' style, in a file that compiles alone and can also be put in a paper with \input.</summary>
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

    /// <summary>pdfLaTeX stops at a character that it does not know, so there such a one is shown by its number.</summary>
    private const string RareLetter = """\providecommand{\RumTestLetter}[2]{\ifdefined\Umathcode#1\else[U+#2]\fi}""";

    /// <summary>These work in pdfLaTeX whatever the font encoding.</summary>
    private const string CommonLetters =
        "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŢţŤťŮůŰűŹźŻżŽž£€–—‘’“”";

    public static void Write(Report report, TextWriter text)
    {
        ReportColumn[] columns = report.Columns;
        text.WriteLine($"{Opening}\n{RareLetter}");
        int tables = 0;
        foreach (ReportSection section in report.Sections)
        {
            foreach (
                (KsTestResult[] rows, int part) in section
                    .Results.Chunk(RowsPerTable)
                    .Select((rows, part) => (rows, part))
            )
            {
                text.WriteLine(
                    $$"""

                    \begin{table}[!htbp]
                    \centering
                    \caption{{{Escape(report.Title)}}: {{Escape(section.Caption)}}{{(part > 0 ? " (continued)" : "")}}}
                    \smallskip
                    \begin{tabular}{{{string.Concat(columns.Select(column => column.IsNumber ? 'r' : 'l'))}}}
                    \toprule
                    {{Row(columns.Select(column => column.Heading))}}
                    \midrule
                    {{string.Join('\n', rows.Select(result => Row(columns.Select(column => column.Text(result)))))}}
                    \bottomrule
                    \end{tabular}
                    \par\smallskip
                    \parbox{0.9\linewidth}{\footnotesize\raggedright {{Escape(
                        new Report(rows, report.Title, report.Level).SettingsLine
                    )}}}
                    \end{table}{{(++tables % TablesPerFlush == 0 ? @"\clearpage" : "")}}
                    """
                );
            }
        }

        text.WriteLine(@"\RumTestEnd");
    }

    /// <summary>The braces keep a [ or * that starts a row from being read as part of the line end before it.</summary>
    private static string Row(IEnumerable<string> cells) =>
        string.Join(
            " & ",
            cells.Select(Escape).Select(cell => cell is ['[' or '*' or ' ' or '(', ..] ? "{}" + cell : cell)
        ) + @" \\";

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
