namespace RumTest.Reports;

/// <summary>Writes a report in the format that the file's extension names.</summary>
internal static class ReportFile
{
    public static Action<Report, TextWriter> WriterFor(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".HTML" or ".HTM" => HtmlReport.Write,
            ".TEX" => LatexReport.Write,
            ".MD" or ".MARKDOWN" => MarkdownReport.Write,
            ".CSV" => CsvReport.Write,
            _ => throw new RumTestException(
                Fault.InvalidArgument,
                "UnknownReportFormat",
                $"-Path '{path}' names no format of report. End it in .html, .tex, .md or .csv.",
                path
            ),
        };

    public static void Write(Report report, string path, bool overwrite) =>
        AtomicFile.WriteText(path, overwrite, text => WriterFor(path)(report, text));
}
