using RumTest.Inference;

namespace RumTest.Commands;

[Cmdlet(VerbsCommon.Get, "KsResidual")]
[OutputType(typeof(KsResidual), typeof(MenuResidual))]
public sealed class GetKsResidualCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    protected override void ProcessRecord() => EmitEach(InputObject, _ => InputObject.As<KsTestResult>().Residuals());
}
