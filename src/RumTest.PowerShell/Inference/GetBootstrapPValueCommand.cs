namespace RumTest.Commands;

/// <summary>Bootstraps the p-value of a test, running the test first if it is given data.</summary>
[Cmdlet(VerbsCommon.Get, "BootstrapPValue")]
[OutputType(typeof(BootstrapResult))]
public sealed class GetBootstrapPValueCommand : BootstrapCmdlet
{
    /// <summary>A test result, or data to test.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>Which bounds may settle a replication early.</summary>
    [Parameter]
    public BootstrapBound Bound { get; set; }

    /// <summary>How long a bootstrap may run.</summary>
    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord() => Emit(InputObject, context => Run(Throttled(context)));

    private BootstrapResult Run(RunContext context)
    {
        KsTestResult test = InputObject.Tested(context);
        return Bootstrap.Run(test, BootstrapOptions, context);
    }
}
