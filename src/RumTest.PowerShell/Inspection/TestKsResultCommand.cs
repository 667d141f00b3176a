using RumTest.Inference;

namespace RumTest.Commands;

[Cmdlet(VerbsDiagnostic.Test, "KsResult")]
[OutputType(typeof(bool), typeof(CertificateCheck))]
public sealed class TestKsResultCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    protected override void ProcessRecord() => EmitEach(InputObject, context =>
        {
            CertificateCheck[] checks = Certificate.Check(InputObject.As<KsTestResult>(), context);
            Array.ForEach(checks, check =>
                context.Verbose($"{check.Check}: {(check.Passed ? "holds" : "FAILS")}. {check.Detail}")
            );
            return Detailed ? checks : (IEnumerable<object>)[checks.All(check => check.Passed)];
        });
}
