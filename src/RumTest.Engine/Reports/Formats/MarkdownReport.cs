using System.Text.RegularExpressions;

namespace RumTest.Reports;

/// <summary>A report as Markdown.</summary>
internal static partial class MarkdownReport
{
    public static void Write(Report report, TextWriter text)
    {
        text.WriteLine($"# {Escape(report.Title)}");
        if (report.Verdict.Length > 0)
        {
            text.WriteLine($"\n{Escape(report.Verdict)}\n\n{string.Join(' ', report.Cautions)}");
        }

        foreach (ReportPart part in report.Parts)
        {
            Array.ForEach(part.Tables, table => WriteTable(table, text));
            text.WriteLine($"\n{Escape(part.Notes)}");
        }

        string method = MethodParagraph.Of(report.Inputs);
        text.WriteLine($"\n## Method\n\n{Escape(method)}\n");
        foreach (string reference in References.CitedIn(method))
        {
            text.WriteLine($"- {Escape(reference)}");
        }
    }

    private static void WriteTable(ReportTable table, TextWriter text)
    {
        text.WriteLine($"\n## {Escape(table.Caption)}\n");
        Row(table.Columns.Select(column => Escape(column.Heading)));
        Row(table.Columns.Select(column => column.IsNumber ? "---:" : "---"));
        for (int row = 0; row < table.RowCount; row++)
        {
            Row(table.Columns.Select(column => Escape(column.Cells[row])));
        }

        void Row(IEnumerable<string> cells) => text.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    private static string Escape(string text) => Markup().Replace(Wording.Printable(text), @"\$0");

    /// <summary>Besides markup, what would make a bare address into a link.</summary>
    [GeneratedRegex(
        @"[\\`*_{}\[\]<>#!|~&$^@]|:(?!\s)|(?<=www)\.",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Markup();
}
