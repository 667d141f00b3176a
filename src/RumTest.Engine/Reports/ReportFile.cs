using System.Text;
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
        ("PValue", ReportSettings.OfBootstrap(run => run.PValue)),
        ("PValueStandardError", ReportSettings.OfBootstrap(run => run.PValueStandardError)),
        ("PValueLower", ReportSettings.OfBootstrap(run => run.PValueLower)),
        ("PValueUpper", ReportSettings.OfBootstrap(run => run.PValueUpper)),
        ("CriticalValue95", ReportSettings.OfBootstrap(run => run.CriticalValue95)),
        ("CriticalValue99", ReportSettings.OfBootstrap(run => run.CriticalValue99)),
        ("Tau", ReportSettings.OfBootstrap(run => run.Tau)),
        ("Tightening", ReportSettings.OfBootstrap(run => run.Tightening)),
        ("Replications", ReportSettings.OfBootstrap(run => run.Replications)),
        ("Completed", ReportSettings.OfBootstrap(run => run.Completed)),
        ("Seed", ReportSettings.OfBootstrap(run => run.Seed)),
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
        ("Weighting", result => result.Weighting),
        ("Resampling", ReportSettings.OfBootstrap(run => run.Resampling)),
        ("TauRule", ReportSettings.OfBootstrap(run => run.TauRule)),
        ("EffectiveSampleSize", result => result.EffectiveSampleSize),
        ("Axiom", result => result.Axiom),
        ("Prefer", result => result.Prefer),
        ("TypeCount", result => result.TypeCount),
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
        string.Concat(text.EnumerateRunes().Select(rune => IsUnprintable(rune) ? " " : rune.ToString()));

    private static bool IsUnprintable(Rune rune) =>
        Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 or 0xFFFE or 0xFFFF;

    private static void WriteCsv(Report report, TextWriter text)
    {
        IEnumerable<object?> headings = CsvColumns.Select(column => column.Name);
        var rows = report.Results.Select(result => CsvColumns.Select(column => column.Value(result)));
        CsvTable.Write(text, rows.Prepend(headings));
    }
}
