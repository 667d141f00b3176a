using RumTest.Data;
using RumTest.Inference;
using RumTest.Patches;

namespace RumTest.Commands;

/// <summary>Checks each person's choices against the axioms of revealed preference.</summary>
[Cmdlet(VerbsDiagnostic.Test, "RevealedPreference")]
[OutputType(typeof(RevealedPreference))]
public sealed class TestRevealedPreferenceCommand : RumTestCmdlet
{
    /// <summary>The data to examine.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    /// <summary>How close two costs must be to count as equal.</summary>
    [Parameter]
    [ValidateBetween(0, 1, WithLow = true)]
    public double TieTolerance { get; set; } = PatchOptions.DefaultTieTolerance;

    private double? GivenTieTolerance =>
        MyInvocation.BoundParameters.ContainsKey(nameof(TieTolerance)) ? TieTolerance : null;

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        EmitEach(InputObject, context => RevealedPreference.Of(InputObject, GivenTieTolerance, context));
}
