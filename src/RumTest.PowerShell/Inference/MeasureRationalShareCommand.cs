namespace RumTest.Commands;

/// <summary>Finds the largest share of the population that can be rational.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "RationalShare")]
[OutputType(typeof(RationalShare))]
public sealed class MeasureRationalShareCommand : RumTestCmdlet
{
    /// <summary>A test result, or data to test with the default options.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>How long it may take, after which bounds stand in for the share.</summary>
    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        Emit(InputObject, context => RationalShares.Of(InputObject.Tested(context), context, TimeLimit));
}
