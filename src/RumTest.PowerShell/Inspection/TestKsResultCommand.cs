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

    /// <summary>How long the check may take, after which there is no verdict.</summary>
    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord() => EmitEach(InputObject, Check);

    private IEnumerable<object> Check(RunContext context)
    {
        using var deadline = new Deadline(TimeLimit, context);
        CertificateCheck[] checks = [];
        if (!deadline.Allows(() => checks = Certificate.Check(InputObject.As<KsTestResult>(), deadline.Context)))
        {
            const string Message =
                "The time limit came before the check was done, so there is no verdict. Raise -TimeLimit.";
            throw new RumTestException(Fault.LimitExceeded, "TimeLimitReached", Message);
        }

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
