namespace RumTest.Commands;

/// <summary>Checks the certificate of a result.</summary>
[Cmdlet(VerbsDiagnostic.Test, "KsResult")]
[OutputType(typeof(bool), typeof(CertificateCheck))]
public sealed class TestKsResultCommand : RumTestCmdlet
{
    /// <summary>The result to check.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>Writes each check instead of one verdict.</summary>
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord() => EmitEach(InputObject, Check);

    private IEnumerable<object> Check(RunContext context)
    {
        CertificateCheck[] checks = Certificate.Check(InputObject.As<KsTestResult>(), context);
        foreach (CertificateCheck check in checks)
        {
            string verdict = check.Passed ? "holds" : "FAILS";
            context.Verbose($"{check.Check}: {verdict}. {check.Detail}");
        }

        if (Detailed)
        {
            return checks;
        }

        return [checks.All(check => check.Passed)];
    }
}
