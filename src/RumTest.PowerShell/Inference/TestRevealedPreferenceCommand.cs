using RumTest.Data;
using RumTest.Inference;
using RumTest.Patches;

namespace RumTest.Commands;

[Cmdlet(VerbsDiagnostic.Test, "RevealedPreference")]
[OutputType(typeof(RevealedPreference))]
public sealed class TestRevealedPreferenceCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    [Parameter]
    [ValidateBetween(0, 1, WithLow = true)]
    public double TieTolerance { get; set; } = PatchOptions.DefaultTieTolerance;

    protected override void ProcessRecord() =>
        EmitEach(InputObject, context => RevealedPreference.Of(InputObject, TieTolerance, context));
}
