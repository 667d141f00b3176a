using RumTest.Data;
using RumTest.Data.Import;

namespace RumTest.Commands;

[Cmdlet(VerbsData.Import, "ChoiceData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ChoiceData))]
public sealed class ImportChoiceDataCommand : TableCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? MenuColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? ChoiceColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? CountColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? ClusterColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? GroupBy { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public string? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public object? Encoding { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    protected override void ProcessRecord()
    {
        var options = new ChoiceImportOptions
        {
            MenuColumn = MenuColumn,
            ChoiceColumn = ChoiceColumn,
            CountColumn = CountColumn,
            ClusterColumn = ClusterColumn,
            GroupBy = GroupBy,
            SkipIncomplete = SkipIncomplete,
        };
        foreach (string path in ResolvePaths(Path, LiteralPath).Paths)
        {
            EmitEach(null, context =>
                ChoiceTableReader.Read(path, options, FileForm.Of(Delimiter, Encoding, Culture, Worksheet), context)
            );
        }
    }
}
