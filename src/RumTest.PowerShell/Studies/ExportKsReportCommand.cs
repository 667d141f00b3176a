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

    /// <summary>How many of each test's heaviest types to list.</summary>
    [Parameter]
    [ValidateRange(0, 1000)]
    public int TopTypes { get; set; }

    /// <summary>How many of each test's largest residuals to list.</summary>
    [Parameter]
    [ValidateRange(0, 1000)]
    public int TopResiduals { get; set; }

    private protected override void Check(string path)
    {
        _ = ReportFile.WriterFor(path);
        if (TopTypes + TopResiduals > 0 && path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            const string Message =
                "A .csv report has one row per result. Leave out -TopTypes and -TopResiduals, "
                    + "and pipe Get-RationalType or Get-KsResidual to Export-Csv.";
            throw new RumTestException(Fault.InvalidArgument, "UnknownReportFormat", Message, path);
        }

        base.Check(path);
    }

    private protected override object Accept(PSObject input) => input.As<IAnswer>();

    private protected override void Write(IReadOnlyList<object> inputs, string path, RunContext context)
    {
        var report = new Report([.. inputs.Cast<IAnswer>()], Title, Level)
        {
            Name = System.IO.Path.GetFileNameWithoutExtension(path),
            TopTypes = TopTypes,
            TopResiduals = TopResiduals,
        };
        ReportFile.Write(report, path, Force);
    }
}
