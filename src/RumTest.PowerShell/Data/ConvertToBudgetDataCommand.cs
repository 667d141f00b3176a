namespace RumTest.Commands;

/// <summary>ConvertTo-BudgetData: makes a data set of objects, one per household.</summary>
[Cmdlet(VerbsData.ConvertTo, "BudgetData")]
[OutputType(typeof(BudgetData))]
public sealed class ConvertToBudgetDataCommand : BudgetTableCmdlet
{
    private readonly PipedRows _households = new("-InputObject");

    /// <summary>The households, with a property for each column.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The prices, with one object per period.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? Price { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord() => Require(() => Array.ForEach(InputObject, _households.Add));

    /// <inheritdoc/>
    protected override void EndProcessing() =>
        Attempt(() =>
        {
            TableOpener? prices = PriceTable();
            EmitEach(null, context =>
                BudgetFiles.ReadGroups([FromTheStart(_households.ToRows())], prices, ImportOptions, Form, context)
            );
        });

    /// <summary>A table may be looked through for its layout before it is read.</summary>
    private static TableOpener FromTheStart(RowSource rows) =>
        (shape, options, context) =>
        {
            rows.Return(0);
            return TableOpeners.Of(rows)(shape, options, context);
        };

    private TableOpener? PriceTable()
    {
        if (Price is null)
        {
            return PriceFile() is { } path ? BudgetFiles.PriceOpener(path, PriceWorksheet) : null;
        }

        var rows = new PipedRows("-Price");
        Array.ForEach(Price, rows.Add);
        return PricePath is null
            ? FromTheStart(rows.ToRows())
            : throw new RumTestException(
                Fault.InvalidArgument,
                "SeveralPriceFiles",
                "Give the prices by -Price or by -PricePath, not both."
            );
    }
}
