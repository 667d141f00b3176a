using System.Globalization;
using RumTest.Data.Import;
using RumTest.Data.Import.Choices;
using RumTest.Tables;

namespace RumTest.Commands;

/// <summary>Import-KsTable: reads a table of any format as one object per row.</summary>
[Cmdlet(VerbsData.Import, "KsTable", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PSObject))]
public sealed class ImportKsTableCommand : RumTestCmdlet
{
    /// <summary>The paths to read, with wildcards.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The paths to read, exactly as typed.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>What separates the cells of a text file, if it is not to be detected.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public string? Delimiter { get; set; }

    /// <summary>The encoding of a text file, if it is not to be detected.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public object? Encoding { get; set; }

    /// <summary>Names for the columns of a table that has none.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Header { get; set; }

    /// <summary>The worksheet to read from a workbook.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    /// <summary>The culture in which the table writes numbers.</summary>
    [Parameter]
    [KnownCulture]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public CultureInfo? Culture { get; set; }

    /// <summary>Whether columns such as x1 to x25 are one column x, with a row for each number.</summary>
    [Parameter]
    public SwitchParameter NumberedColumns { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        var form = new TableOptions { Culture = Culture, NumberedColumns = NumberedColumns };
        Require(() => form = FileForm.Of(form, Delimiter, Encoding, Worksheet, Header));
        foreach (string path in ResolvePaths(Path, LiteralPath).Paths)
        {
            EmitEach(null, context =>
                TypedRows.Read(path, UsualShape(), form, context).Select(row => new FileRowObject(row))
            );
        }
    }

    /// <summary>The importers' usual names, so that the header and worksheet are those that they would find.</summary>
    private static TableShape UsualShape()
    {
        TableShape budgets = new BudgetImportOptions().HouseholdShape();
        TableShape menus = new ChoiceImportOptions().Shape();
        return new TableShape([.. budgets.Key, .. menus.Key], [.. budgets.Others, .. menus.Others]);
    }
}
