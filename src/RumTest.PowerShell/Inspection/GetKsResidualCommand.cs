namespace RumTest.Commands;

/// <summary>Lists the estimated and the fitted probability of every option.</summary>
[Cmdlet(VerbsCommon.Get, "KsResidual")]
[OutputType(typeof(KsResidual), typeof(MenuResidual))]
public sealed class GetKsResidualCommand : RumTestCmdlet
{
    /// <summary>A test result.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <inheritdoc/>
    protected override void ProcessRecord() => EmitEach(InputObject, _ => InputObject.As<KsTestResult>().Residuals());
}
