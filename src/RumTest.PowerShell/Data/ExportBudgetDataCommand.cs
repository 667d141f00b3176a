namespace RumTest.Commands;

/// <summary>Export-BudgetData: writes a data set as a table that reads back equal.</summary>
[Cmdlet(VerbsData.Export, "BudgetData", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportBudgetDataCommand : ExportCmdlet<BudgetData>
{
    private protected override string? WarningAbout(string path) =>
        FileExtensions.Mismatch(
            path,
            ".csv",
            "Export-BudgetData writes only CSV, which Excel opens, Stata reads with "
                + "import delimited, and R with read.csv. Convert it from there."
        );

    private protected override void Write(IReadOnlyList<BudgetData> inputs, string path, RunContext context)
    {
        if (inputs.Count > 1)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "SeveralDataSets",
                $"{inputs.Count} data sets came down the pipeline, and a file holds one. "
                    + "Export each to a path of its own, with ForEach-Object.",
                path
            );
        }

        BudgetTableWriter.Write(inputs[0], path, Force, context);
    }
}
