using RumTest.Inference;

namespace RumTest.Commands;

[Cmdlet(VerbsCommon.Get, "BootstrapPValue")]
[OutputType(typeof(BootstrapResult))]
public sealed class GetBootstrapPValueCommand : BootstrapCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    [Parameter]
    public BootstrapBound Bound { get; set; }

    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    protected override void ProcessRecord() =>
        Emit(InputObject, context =>
            Bootstrap.Run(
                InputObject.BaseObject as KsTestResult
                    ?? InputObject.Test(
                        new TestOptions(),
                        "a result from Invoke-KsTest, or data to test",
                        Throttled(context)
                    ),
                BootstrapOptions with
                {
                    Bound = Bound,
                    TimeLimit = TimeLimit,
                },
                Throttled(context)
            )
        );
}
