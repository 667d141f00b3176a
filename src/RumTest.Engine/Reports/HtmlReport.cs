using System.Net;
using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>One page that needs no other file and runs no script.</summary>
internal static class HtmlReport
{
    private const int MostDetailed = 6;

    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 62rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
        h1 { font-size: 1.6rem; line-height: 1.2; } h2 { font-size: 1.2rem; margin-top: 2.2rem; } h3 { font-size: 1rem; margin-bottom: .3rem; }
        .verdict { font-size: 1.15rem; font-weight: 600; background: #eef3f9; border-left: 5px solid #1f5fa8; padding: .7rem 1rem; }
        .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 26rem), 1fr)); gap: 1.2rem 2rem; }
        figure { margin: 0; } figcaption { font-weight: 600; font-size: .9rem; } svg { width: 100%; height: auto; }
        .scroll { overflow-x: auto; } table { border-collapse: collapse; font-variant-numeric: tabular-nums; border-block: 2px solid #1c2430; }
        th, td { padding: .15rem .8rem; text-align: left; white-space: nowrap; } th { border-bottom: 1px solid #1c2430; } .number { text-align: right; }
        tbody tr:nth-child(even) { background: #f5f7fa; } tr.rejected { font-weight: 700; color: #a32020; } .note { color: #55606e; font-size: .9rem; }
        @media (max-width: 36rem) { th, td { padding: .15rem .35rem; font-size: .85rem; } }
        """;

    public static void Write(Report report, TextWriter text)
    {
        text.WriteLine(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape(report.Title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{Escape(report.Title)}</h1>
            """
        );
        if (report.Results.Count > 0)
        {
            text.WriteLine($"<p class=\"verdict\">{Escape(report.Verdict)}</p>\n{List(report.Cautions)}");
        }

        WriteCharts(report, text);
        foreach (ReportPart part in report.Parts)
        {
            text.WriteLine($"<h2>{Escape(part.Heading)}</h2>");
            Array.ForEach(part.Tables, table => WriteTable(table, text));
            text.WriteLine($"<p class=\"note\">{Escape(part.Notes)}</p>");
        }

        string method = MethodParagraph.Of(report.Inputs);
        text.WriteLine(
            $"""
            <h2>Method</h2>
            <p>{Escape(method)}</p>
            <h3>References</h3>
            {List(References.CitedIn(method))}
            </body>
            </html>
            """
        );
    }

    private static string List(IEnumerable<string> items) =>
        $"<ul>{string.Concat(items.Select(item => $"<li>{Escape(item)}</li>"))}</ul>";

    private static void WriteCharts(Report report, TextWriter text)
    {
        var charts = new Charts();
        KsTestResult[] strongest =
        [
            .. report
                .Results.OrderBy(result => (result as BootstrapResult)?.PValueUpper ?? 2)
                .ThenByDescending(result => result.Statistic),
        ];

        IEnumerable<Figure> pValues =
            from set in report.DataSets
            let runs = set.OfType<BootstrapResult>().Where(run => run.PValue is not null).ToArray()
            where runs.Length > 0 && report.Results.Count > 1
            select new Figure(set.Key, () => charts.PValues(runs, report.Level));
        WriteFigures(text, "p-value by window", "A p-value under the dashed level is a rejection.", [.. pValues]);

        IEnumerable<Figure> distributions = strongest
            .OfType<BootstrapResult>()
            .Where(run => run.Distribution is not null)
            .Select(run => new Figure(report.NameOf(run), () => charts.Distribution(run)));
        WriteFigures(
            text,
            "The statistic against its bootstrap distribution",
            "The p-value is the share of replications at or beyond the line.",
            [.. distributions],
            MostDetailed
        );

        IEnumerable<Figure> residuals = strongest
            .Where(result => result.Statistic > 0)
            .Select(result => new Figure(report.NameOf(result), () => charts.Residuals(result)));
        WriteFigures(
            text,
            "Where the misfit is",
            "Each bar is the part of the statistic that comes from the residuals of one period or menu.",
            [.. residuals],
            MostDetailed
        );
    }

    private static void WriteFigures(
        TextWriter text,
        string heading,
        string note,
        Figure[] figures,
        int most = int.MaxValue
    )
    {
        if (figures.Length == 0)
        {
            return;
        }

        string selection = figures.Length > most ? $" These are the {most} tests with the smallest p-values." : "";
        text.WriteLine($"<h2>{heading}</h2>\n<p class=\"note\">{note}{selection}</p>\n<div class=\"charts\">");
        foreach (Figure figure in figures.Take(most))
        {
            text.WriteLine($"<figure><figcaption>{Escape(figure.Caption)}</figcaption>\n{figure.Draw()}\n</figure>");
        }

        text.WriteLine("</div>");
    }

    private static void WriteTable(ReportTable table, TextWriter text)
    {
        string headings = string.Concat(table.Columns.Select(column => Cell("th", column, column.Heading)));
        text.WriteLine(
            $"<h3>{Escape(table.Caption)}</h3>\n<div class=\"scroll\"><table>\n"
                + $"<thead><tr>{headings}</tr></thead>\n<tbody>"
        );
        for (int row = 0; row < table.RowCount; row++)
        {
            string style = table.IsRejection(row) ? " class=\"rejected\"" : "";
            string cells = string.Concat(table.Columns.Select(column => Cell("td", column, column.Cells[row])));
            text.WriteLine($"<tr{style}>{cells}</tr>");
        }

        text.WriteLine("</tbody></table></div>");
    }

    private static string Cell(string tag, ReportColumn column, string value)
    {
        string style = column.IsNumber ? " class=\"number\"" : "";
        return $"<{tag}{style}>{Escape(value)}</{tag}>";
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(ReportFile.Printable(text));

    /// <summary>A chart that is drawn only if it is shown.</summary>
    private sealed record Figure(string Caption, Func<string> Draw);
}
