using RumTest.Inference;
using RumTest.Tables;

namespace RumTest.Reports;

/// <summary>Writes a report in the format that the file's extension names.</summary>
internal static class ReportFile
{
    private static readonly (string Name, Func<KsTestResult, object?> Value)[] CsvColumns =
    [
        ("Window", result => result.Window),
        ("FirstPeriod", result => result.FirstPeriod),
        ("LastPeriod", result => result.LastPeriod),
        ("Group", result => result.Group),
        ("PeriodCount", result => result.PeriodCount),
        ("GoodCount", result => result.GoodCount),
        ("Goods", result => result.Goods.ToString()),
        ("PatchCount", result => result.PatchCount),
        ("SampleSize", result => result.SampleSize),
        ("Statistic", result => result.Statistic),
        Of("PValue", run => run.PValue),
        Of("PValueStandardError", run => run.PValueStandardError),
        Of("PValueLower", run => run.PValueLower),
        Of("PValueUpper", run => run.PValueUpper),
        Of("CriticalValue95", run => run.CriticalValue95),
        Of("CriticalValue99", run => run.CriticalValue99),
        Of("Tau", run => run.Tau),
        Of("Tightening", run => run.Tightening),
        Of("Replications", run => run.Replications),
        Of("Completed", run => run.Completed),
        Of("Seed", run => run.Seed),
        ("Model", result => result.Model),
        ("Quantile", result => result.Quantile),
        ("Estimator", result => result.Estimator),
        ("Degree", result => result.Degree),
        ("Pricing", result => result.Pricing),
        ("Scale", result => result.Scale),
        ("SquaredDistance", result => result.SquaredDistance),
        ("Seconds", result => result.Elapsed.TotalSeconds),
        ("Source", result => result.Source),
        ("DataHash", result => result.DataHash),
        ("ModuleVersion", result => result.ModuleVersion),
    ];

    public static Action<Report, TextWriter> WriterFor(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".HTML" or ".HTM" => HtmlReport.Write,
            ".TEX" => LatexReport.Write,
            ".MD" or ".MARKDOWN" => MarkdownReport.Write,
            ".CSV" => WriteCsv,
            _ => throw new RumTestException(
                Fault.InvalidArgument,
                "UnknownReportFormat",
                $"-Path '{path}' names no format of report. End it in .html, .tex, .md or .csv.",
                path
            ),
        };

    public static void Write(Report report, string path, bool overwrite) =>
        AtomicFile.WriteText(path, overwrite, text => WriterFor(path)(report, text));

    /// <summary>Users' text on one line, without the characters that XML forbids or that a terminal obeys.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    System.Text.Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 or 0xFFFE or 0xFFFF
                        ? " "
                        : rune.ToString()
                )
        );

    private static (string, Func<KsTestResult, object?>) Of(string name, Func<BootstrapResult, object?> value) =>
        (name, result => result is BootstrapResult run ? value(run) : null);

    private static void WriteCsv(Report report, TextWriter text) =>
        CsvTable.Write(
            text,
            report
                .Results.Select(result => CsvColumns.Select(column => column.Value(result)))
                .Prepend(CsvColumns.Select(column => column.Name))
        );
}
