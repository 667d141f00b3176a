namespace RumTest.Commands;

/// <summary>Draws data, patch sets or results, in the format that the file's extension names.</summary>
[Cmdlet(VerbsData.Export, "KsPlot", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportKsPlotCommand : ExportCmdlet<object>
{
    /// <summary>The significance level that a chart of p-values marks.</summary>
    [Parameter]
    [ValidateBetween(0, 1)]
    public double Level { get; set; } = PowerOptions.DefaultLevel;

    private protected override void Check(string path)
    {
        PlotFile.RequireFormat(path);
        base.Check(path);
    }

    private protected override object Accept(PSObject input) =>
        Gallery.Takes(input.BaseObject)
            ? input.BaseObject
            : throw input.Unexpected("data, a patch set, or results: tests, bounds, rational shares, power or indices");

    private protected override void Write(IReadOnlyList<object> inputs, string path, RunContext context) =>
        PlotFile.Write(Gallery.Of(inputs, Level, context), path, Force, context);
}
