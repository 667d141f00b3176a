namespace RumTest.Commands;

/// <summary>ConvertTo-ChoiceData: makes data sets of choices from objects, one per row.</summary>
[Cmdlet(VerbsData.ConvertTo, "ChoiceData")]
[OutputType(typeof(ChoiceData))]
public sealed class ConvertToChoiceDataCommand : ChoiceTableCmdlet
{
    private readonly PipedRows _rows = new("-InputObject");

    /// <summary>The rows, with a property for each column.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <inheritdoc/>
    protected override void ProcessRecord() => Require(() => Array.ForEach(InputObject, _rows.Add));

    /// <inheritdoc/>
    protected override void EndProcessing() =>
        EmitEach(null, context =>
            ChoiceTableReader.Read(TableOpeners.Of(_rows.ToRows()), ImportOptions, Form, context)
        );
}
