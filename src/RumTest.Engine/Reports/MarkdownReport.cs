using System.Text.RegularExpressions;
using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>A report as Markdown, with one table per section.</summary>
internal static partial class MarkdownReport
{
    public static void Write(Report report, TextWriter text)
    {
        ReportColumn[] columns = report.Columns;
        text.WriteLine($"# {Escape(report.Title)}\n\n{Escape(report.Verdict)}");
        foreach (ReportSection section in report.Sections)
        {
            text.WriteLine($"\n## {Escape(section.Caption)}\n");
            Row(columns.Select(column => column.Heading));
            Row(columns.Select(column => column.IsNumber ? "---:" : "---"));
            foreach (KsTestResult result in section.Results)
            {
                Row(columns.Select(column => Escape(column.Text(result))));
            }
        }

        text.WriteLine($"\n{Escape(report.SettingsLine)}\n\n{string.Join(' ', report.Cautions)}");

        void Row(IEnumerable<string> cells) => text.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    private static string Escape(string text) => Markup().Replace(ReportFile.Printable(text), @"\$0");

    /// <summary>Besides markup, what would make a bare address into a link.</summary>
    [GeneratedRegex(
        @"[\\`*_{}\[\]<>#!|~&$^@]|:(?!\s)|(?<=www)\.",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Markup();
}
