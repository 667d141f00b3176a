using static RumTest.Reports.LatexText;

namespace RumTest.Reports;

/// <summary>
/// Tables in booktabs' style, in a file that compiles alone and can also be put in a paper with \input.
/// </summary>
internal static class LatexReport
{
    private const int RowsPerTable = 30;

    /// <summary>LaTeX fails when more than 52 tables wait for a place.</summary>
    private const int TablesPerFlush = 30;

    /// <summary>Text that is longer than this is broken into lines.</summary>
    private const int LongestCell = 34;

    private const string Opening = """
        % Tables from RumTest. Compile this file alone, or \input it in a document that loads booktabs.
        % There it prints only the tables, and \RumTestMethod then prints the paragraph on the method.
        % With graphicx, a table that is wider than the text is scaled to fit.
        \ifdefined\section
          \def\RumTestEnd{}
        \else
          \documentclass{article}
          \usepackage[margin=1in]{geometry}
          \usepackage{booktabs,graphicx}
          \def\RumTestEnd{\clearpage\section*{Method}\RumTestMethod
            \section*{References}\RumTestReferences\end{document}}
          \begin{document}
        \fi
        \ifdefined\RumTestBox\else\newsavebox{\RumTestBox}\fi
        \providecommand{\RumTestFit}{\ifdefined\resizebox\ifdim\wd\RumTestBox>\linewidth
          \sbox{\RumTestBox}{\resizebox{\linewidth}{!}{\usebox{\RumTestBox}}}\fi\fi\usebox{\RumTestBox}}
        """;

    public static void Write(Report report, TextWriter text)
    {
        text.WriteLine($"{Opening}\n{RareLetter}");
        int written = 0;
        ReportPart[] parts = [.. PaperTables.Of(report), .. report.OtherParts];
        foreach (IGrouping<string, ReportPart> kind in parts.GroupBy(part => part.Key))
        {
            var pages = (
                from part in kind
                from table in part.Tables
                where !table.IsListing
                from rows in Pages(table)
                select (part.Notes, Table: table, Rows: rows)
            ).ToArray();
            for (int i = 0; i < pages.Length; i++)
            {
                (string notes, ReportTable table, int[] rows) = pages[i];
                string caption = CaptionOf(report, kind.Key, table) + (rows[0] > 0 ? " (continued)" : "");
                string label = $"tab:{LabelOf(report.Name)}-{kind.Key}{(i > 0 ? $"-{i + 1}" : "")}";
                written++;
                string flush = written % TablesPerFlush == 0 ? @"\clearpage" : "";
                text.WriteLine(Float(caption, label, Tabular(table, rows), notes) + flush);
            }
        }

        string method = MethodParagraph.Of(report.Inputs);
        IEnumerable<string> references = References
            .CitedIn(method)
            .Select(entry => $@"{{\raggedright\noindent\hangindent=1.5em {Escape(entry)}\par}}");
        text.WriteLine($"\n\\def\\RumTestMethod{{{Escape(method)}}}");
        text.WriteLine($"\\def\\RumTestReferences{{%\n{string.Join('\n', references)}}}\n\\RumTestEnd");
    }

    /// <summary>The rows of each page. A panel is split only when it is too long for one, and then evenly.</summary>
    private static List<int[]> Pages(ReportTable table)
    {
        // A column of sentences is twice as wide as any other.
        int longest = table.Columns.Max(column => column.Cells.Max(cell => cell.Length) / (column.IsProse ? 2 : 1));
        int linesPerRow = longest > LongestCell ? (longest / (LongestCell - 6)) + 1 : 1;
        int room = Math.Max(1, RowsPerTable / linesPerRow);
        int[] starts = [0, .. Enumerable.Range(1, table.RowCount - 1).Where(table.StartsPanel), table.RowCount];
        List<int[]> pages = [];
        foreach ((int start, int end) in starts.Zip(starts.Skip(1)))
        {
            int[] panel = [.. Enumerable.Range(start, end - start)];
            if (pages.Count > 0 && pages[^1].Length + panel.Length <= room)
            {
                pages[^1] = [.. pages[^1], .. panel];
                continue;
            }

            int pieces = ((panel.Length - 1) / room) + 1;
            pages.AddRange(panel.Chunk(((panel.Length - 1) / pieces) + 1));
        }

        return pages;
    }

    /// <summary>The default title speaks of a test, so other tables go without it.</summary>
    private static string CaptionOf(Report report, string key, ReportTable table) =>
        key == TestTables.Key || report.Title != Report.DefaultTitle
            ? $"{report.Title}: {table.Caption}"
            : table.Caption;

    private static string LabelOf(string name) =>
        string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));

    private static string Float(string caption, string label, string tabular, string notes) =>
        $$"""

            \begin{table}[!htbp]
            \centering
            \caption{{{Escape(caption)}}}
            \label{{{label}}}
            \smallskip
            \begin{lrbox}{\RumTestBox}\small\setlength{\tabcolsep}{5pt}%
            {{tabular}}
            \end{lrbox}\RumTestFit
            \par\smallskip
            \parbox{\ifdim\wd\RumTestBox>0.7\linewidth\wd\RumTestBox\else0.7\linewidth\fi}{\footnotesize\raggedright
            \emph{Notes:} {{Escape(notes)}}}
            \end{table}
            """;

    private static string Tabular(ReportTable table, int[] rows)
    {
        ReportColumn[] columns = table.Columns;
        string alignment = string.Concat(columns.Select(column => column.IsNumber ? 'r' : 'l'));
        List<string> lines = [$@"\begin{{tabular}}{{{alignment}}}", @"\toprule", .. SharedHeadings(columns)];
        lines.Add(Row(columns.Select(column => Heading(column.Heading))));
        lines.Add(@"\midrule");
        foreach (int row in rows)
        {
            if (row != rows[0] && table.StartsPanel(row))
            {
                lines.Add(@"\addlinespace");
            }

            lines.Add(Row(columns.Select(column => Cell(column, column.Cells[row]))));
        }

        return string.Join('\n', [.. lines, @"\bottomrule", @"\end{tabular}"]);
    }

    /// <summary>The headings over several columns, each with a rule beneath it.</summary>
    private static IEnumerable<string> SharedHeadings(ReportColumn[] columns)
    {
        int first = Array.FindIndex(columns, column => column.Over is not null);
        if (first < 0)
        {
            return [];
        }

        List<string> cells = [.. Enumerable.Repeat("", first)];
        string rules = "";
        foreach (IGrouping<string, ReportColumn> block in columns[first..].GroupBy(column => column.Over!))
        {
            cells.Add($@"\multicolumn{{{block.Count()}}}{{c}}{{{Escape(block.Key)}}}");
            rules += $@"\cmidrule(lr){{{first + 1}-{first + block.Count()}}}";
            first += block.Count();
        }

        return [Row(cells), rules];
    }

    private static string Heading(string heading) =>
        heading switch
        {
            "N" or "n" => $"${heading}$",
            "p-value" => "$p$-value",
            "Tau" => @"$\tau$",
            _ => Escape(heading),
        };

    private static string Cell(ReportColumn column, string cell) =>
        cell switch
        {
            ['-', ..] when column.IsNumber => $"$-${Escape(cell[1..])}",
            ['<', ..] when column.IsNumber => $"$<${Escape(cell[1..])}",
            { Length: > LongestCell } when column.IsProse =>
                $@"\parbox[t]{{{Math.Min(30, cell.Length / 2)}em}}{{\raggedright {Escape(cell)}\strut}}",
            { Length: > LongestCell } => $@"\parbox[t]{{16em}}{{\raggedright {Escape(cell)}\strut}}",

            // The braces keep a [ or * that starts a row from being read as part of the line end before it.
            ['[' or '*' or ' ' or '(', ..] => "{}" + Escape(cell),
            _ => Escape(cell),
        };

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";
}
