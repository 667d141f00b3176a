using RumTest.Data;
using RumTest.Data.Import;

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
    [ValidateNotNullOrEmpty]
    public string? PricePath { get; set; }

    [Parameter]
    [ValidateRange(2, 1000)]
    public int[]? Goods { get; set; }

    protected override void ProcessRecord()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string path in literal ? LiteralPath : Path)
        {
            _allFound &= Attempt(() => _paths.AddRange(this.Existing(path, literal)));
        }
    }

    protected override void EndProcessing()
    {
        string? prices = null;
        if (_allFound && Attempt(() => prices = PricePath is null ? null : this.Literal(PricePath)))
        {
            foreach (string path in _paths)
            {
                EmitEach(null, context => Directory.Exists(path) ? ReadFolder(path, context) : [ReadTable(path, prices, context)]);
            }
        }
    }

    private IEnumerable<object> ReadFolder(string folder, RunContext context)
    {
        if (PricePath is not null || ImportOptions != new BudgetImportOptions())
        {
            throw new RumTestException(Fault.InvalidArgument, "NotForFolder", $"'{folder}' is a folder, which is read in the authors' fixed layout. -PricePath and the column parameters are for tables.", folder);
        }

        int[] counts = Goods ?? (AuthorsFolder.GoodCounts(folder) is { Length: > 0 } present ? present : [3]);
        return counts.Select(goods => ResultOrError(() => AuthorsFolder.Read(folder, goods, context)));
    }

    private BudgetData ReadTable(string path, string? prices, RunContext context) => Goods is null
        ? BudgetFiles.Read(path, prices, ImportOptions, context)
        : throw new RumTestException(Fault.InvalidArgument, "NotForTable", "-Goods chooses among the files of the authors' folder. A table's goods are its columns, so leave -Goods out.", path);
}
