using RumTest.Inference;

namespace RumTest.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "RationalType")]
[OutputType(typeof(TypeCount))]
public sealed class MeasureRationalTypeCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    [Parameter]
    public SwitchParameter Sample { get; set; }

    // Positional, so that both "-Sample" and "-Sample 50000" read naturally.
    [Parameter(Position = 0)]
    [ValidateRange(100, int.MaxValue)]
    public int Draws { get; set; } = TypeCount.DefaultDraws;

    [Parameter]
    public int Seed { get; set; } = 1;

    protected override void ProcessRecord() =>
        Emit(InputObject, context =>
            TypeCount.Of(InputObject.Patches("a BudgetData or a PatchSet", context), Sample, Draws, Seed, context)
        );
}
