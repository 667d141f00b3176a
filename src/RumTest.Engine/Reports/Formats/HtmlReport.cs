using System.Net;

namespace RumTest.Reports;

/// <summary>One page that needs no other file and runs no script.</summary>
internal static class HtmlReport
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 62rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
        h1 { font-size: 1.6rem; line-height: 1.2; } h2 { font-size: 1.2rem; margin-top: 2.2rem; } h3 { font-size: 1rem; margin-bottom: .3rem; }
        .verdict { font-size: 1.15rem; font-weight: 600; background: #eef3f9; border-left: 5px solid #1f5fa8; padding: .7rem 1rem; }
        .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 26rem), 1fr)); gap: 1.2rem 2rem; margin-bottom: 1.6rem; }
        figure { margin: 0; } figcaption { font-weight: 600; font-size: .9rem; } svg { max-width: 100%; height: auto; margin-top: .4rem; }
        figure.wide { grid-column: 1 / -1; } figure .note { margin: .2rem 0; }
        .scroll { overflow-x: auto; } table { border-collapse: collapse; font-variant-numeric: tabular-nums; border-block: 2px solid #1c2430; }
        th, td { padding: .15rem .8rem; text-align: left; white-space: nowrap; } th { border-bottom: 1px solid #1c2430; } .number { text-align: right; }
        td.prose { white-space: normal; overflow-wrap: normal; min-width: 14rem; }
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
        if (report.Verdict.Length > 0)
        {
            text.WriteLine($"<p class=\"verdict\">{Escape(report.Verdict)}</p>\n{List(report.Cautions)}");
        }

        HtmlPictures.Write(report, text);
        foreach (ReportPart part in report.Parts)
        {
            text.WriteLine($"<h2>{Escape(part.Heading)}</h2>");
            Array.ForEach(part.Tables, table => WriteTable(table, text));
            string bold = part.Key == TestTables.Key ? " Rejections are in bold." : "";
            text.WriteLine($"<p class=\"note\">{Escape(part.Notes)}{bold}</p>");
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
        string style = column.IsNumber ? " class=\"number\"" : (column.IsProse ? " class=\"prose\"" : "");
        return $"<{tag}{style}>{Escape(value)}</{tag}>";
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(Wording.Printable(text));
}
