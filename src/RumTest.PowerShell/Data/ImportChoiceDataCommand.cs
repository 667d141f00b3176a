namespace RumTest.Commands;

/// <summary>Import-ChoiceData: reads choices from menus, as one data set per file and group.</summary>
[Cmdlet(VerbsData.Import, "ChoiceData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ChoiceData))]
public sealed class ImportChoiceDataCommand : ChoiceTableCmdlet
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

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (string path in ResolvePaths(Path, LiteralPath).Paths)
        {
            EmitEach(null, context =>
                ChoiceTableReader.Read(
                    path,
                    ImportOptions,
                    FileForm.Of(Form, Delimiter, Encoding, Worksheet, Header),
                    context
                )
            );
        }
    }
}
