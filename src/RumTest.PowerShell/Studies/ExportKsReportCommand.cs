namespace RumTest.Commands;

/// <summary>Writes results as a report, in the format that the file's extension names.</summary>
[Cmdlet(VerbsData.Export, "KsReport", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportKsReportCommand : ExportCmdlet<object>
{
    /// <summary>The report's title.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = Report.DefaultTitle;

    /// <summary>The significance level.</summary>
    [Parameter]
    [ValidateBetween(0, 1)]
    public double Level { get; set; } = PowerOptions.DefaultLevel;

    private protected override void Check(string path)
    {
        _ = ReportFile.WriterFor(path);
        base.Check(path);
    }

    private protected override object Accept(PSObject input) => input.As<IAnswer>();

    private protected override void Write(IReadOnlyList<object> inputs, string path, RunContext context)
    {
        var report = new Report([.. inputs.Cast<IAnswer>()], Title, Level)
        {
            Name = System.IO.Path.GetFileNameWithoutExtension(path),
        };
        ReportFile.Write(report, path, Force);
    }
}
