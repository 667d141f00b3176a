using RumTest.Inference;
using RumTest.Storage;

namespace RumTest.Commands;

/// <summary>Stores results in a file.</summary>
[Cmdlet(VerbsData.Export, "KsResult", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportKsResultCommand : ExportCmdlet<KsTestResult>
{
    private protected override string WayToLessMemory => "Export fewer results to each file.";

    private protected override string? WarningAbout(string path) =>
        FileExtensions.Mismatch(
            path,
            ".json",
            "For a table of the results, use Export-KsReport, which writes .csv, .html, .tex and .md."
        );

    private protected override void Write(IReadOnlyList<KsTestResult> inputs, string path, RunContext context) =>
        ResultFile.Write(inputs, path, Force);
}
