using RumTest.Data;
using RumTest.Data.Import;
using RumTest.Tables;

namespace RumTest.Commands;

[Cmdlet(VerbsData.Import, "BudgetData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BudgetData))]
public sealed class ImportBudgetDataCommand : BudgetTableCmdlet
{
    private readonly List<string> _paths = [];
    private bool _allFound = true;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    [Parameter]
    [ValidateRange(2, 1000)]
    public int[]? Goods { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public string? Prefix { get; set; }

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
        (List<string> paths, bool allFound) = ResolvePaths(Path, LiteralPath);
        _paths.AddRange(paths);
        _allFound &= allFound;
    }

    protected override void EndProcessing() =>
        Attempt(() =>
        {
            TableOptions form = FileForm.Of(Delimiter, Encoding, Culture, Worksheet);
            string[] paths = _allFound ? [.. _paths.Distinct()] : [];
            if (paths.All(Directory.Exists))
            {
                EmitEach(null, context => paths.SelectMany(folder => ReadFolder(folder, form, context)));
                return;
            }

            if (Goods is not null || Prefix is not null)
            {
                throw new RumTestException(
                    Fault.InvalidArgument,
                    "NotForTable",
                    "-Goods and -Prefix choose among the files of the authors' folder. A table's goods are its columns, so leave them out.",
                    paths[0]
                );
            }

            // A wildcard often matches the table of prices too. A workbook alone may hold both tables.
            string? prices = PriceFile() ?? (PriceWorksheet is null ? null : paths[0]);
            TableOpener[] households =
            [
                .. paths
                    .Where(path => paths.Length == 1 || PricePath is null || path != prices)
                    .Select(BudgetFiles.Opener),
            ];
            Emit(null, context =>
                BudgetFiles.Read(
                    households,
                    prices is null ? null : BudgetFiles.PriceOpener(prices, PriceWorksheet),
                    ImportOptions,
                    form,
                    context
                )
            );
        });

    private IEnumerable<object> ReadFolder(string path, TableOptions form, RunContext context)
    {
        if (
            (PricePath ?? PriceWorksheet) is not null
            || form != new TableOptions()
            || ImportOptions != new BudgetImportOptions { SkipIncomplete = SkipIncomplete }
        )
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NotForFolder",
                $"'{path}' is a folder, which is read in the authors' fixed layout and takes only -Goods, -Prefix and -SkipIncomplete. To read tables in it, give a wildcard such as *.csv.",
                path
            );
        }

        var folder = new AuthorsFolder(path, Prefix ?? "", SkipIncomplete);
        int[] counts = Goods ?? (folder.GoodCounts() is { Length: > 0 } present ? present : [3]);
        return counts.Select(goods => ResultOrError(() => folder.Read(goods, context)));
    }
}
