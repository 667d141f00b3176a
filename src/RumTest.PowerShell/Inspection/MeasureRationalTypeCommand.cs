namespace RumTest.Commands;

/// <summary>Counts the rational types, or estimates their number by sampling.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "RationalType")]
[OutputType(typeof(TypeCount))]
public sealed class MeasureRationalTypeCommand : RumTestCmdlet
{
    /// <summary>Budget data or patches.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>Estimates the number by sampling instead of counting.</summary>
    [Parameter]
    public SwitchParameter Sample { get; set; }

    /// <summary>The number of draws of the estimate.</summary>
    // Positional, so that both "-Sample" and "-Sample 50000" read naturally.
    [Parameter(Position = 0)]
    [ValidateRange(100, int.MaxValue)]
    public int Draws { get; set; } = TypeCount.DefaultDraws;

    /// <summary>The seed of the random draws.</summary>
    [Parameter]
    public int Seed { get; set; } = 1;

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        Emit(InputObject, context =>
            TypeCount.Of(InputObject.Patches("a BudgetData or a PatchSet", context), Sample, Draws, Seed, context)
        );
}
