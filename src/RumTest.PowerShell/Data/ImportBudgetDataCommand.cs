namespace RumTest.Commands;

/// <summary>Import-BudgetData: reads households and prices from tables, or from the authors' folder.</summary>
[Cmdlet(VerbsData.Import, "BudgetData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BudgetData))]
public sealed class ImportBudgetDataCommand : BudgetTableCmdlet
{
    private readonly List<string> _paths = [];
    private bool _allFound = true;

    /// <summary>The paths to read, with wildcards.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The paths to read, exactly as typed.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>The numbers of goods whose files to read from the authors' folder.</summary>
    [Parameter]
    [ValidateRange(2, 1000)]
    public int[]? Goods { get; set; }

    /// <summary>What the names of the files in the authors' folder start with.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public string? Prefix { get; set; }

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
        (List<string> paths, bool allFound) = ResolvePaths(Path, LiteralPath);
        _paths.AddRange(paths);
        _allFound &= allFound;
    }

    /// <inheritdoc/>
    protected override void EndProcessing() =>
        Attempt(() =>
        {
            TableOptions form = FileForm.Of(Form, Delimiter, Encoding, Worksheet, Header);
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
                    "-Goods and -Prefix choose among the files of the authors' folder. "
                        + "A table's goods are its columns, so leave them out.",
                    paths[0]
                );
            }

            // A wildcard often matches the table of prices too. A workbook alone may hold both tables.
            string? prices = PriceFile() ?? (PriceWorksheet is null ? null : paths[0]);
            TableOpener[] households =
            [
                .. paths
                    .Where(path => paths.Length == 1 || PricePath is null || path != prices)
                    .Select(TableOpeners.Of),
            ];
            EmitEach(null, context =>
                BudgetFiles.ReadGroups(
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
        bool hasPriceTable = PricePath is not null || PriceWorksheet is not null;
        bool hasColumnOptions = ImportOptions != new BudgetImportOptions { SkipIncomplete = SkipIncomplete };
        if (hasPriceTable || hasColumnOptions || form != new TableOptions())
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NotForFolder",
                $"'{path}' is a folder, which is read in the authors' fixed layout and takes only -Goods, "
                    + "-Prefix and -SkipIncomplete. To read tables in it, give a wildcard such as *.csv.",
                path
            );
        }

        var folder = new AuthorsFolder(path, Prefix ?? "", SkipIncomplete);
        int[] counts = Goods ?? folder.GoodCounts();
        if (Goods is null && counts.Length == 0)
        {
            // Reading any number of goods raises the error that says which files are missing.
            counts = [3];
        }

        return counts.Select(goods => ResultOrError(() => folder.Read(goods, context)));
    }
}
