namespace RumTest.Commands;

/// <summary>Stores results in a file.</summary>
[Cmdlet(VerbsData.Export, "KsResult", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportKsResultCommand : ExportCmdlet<object>
{
    private protected override string WayToLessMemory => "Export fewer results to each file.";

    private protected override string? WarningAbout(string path) =>
        FileExtensions.Mismatch(
            path,
            ".json",
            "For a table of the results, use Export-KsReport, which writes .csv, .html, .tex and .md."
        );

    private protected override object Accept(PSObject input) => input.As<IAnswer>();

    private protected override void Write(IReadOnlyList<object> inputs, string path, RunContext context) =>
        new ResultFile(inputs.Cast<IAnswer>()).Write(path, Force);
}
