using RumTest.Inference;
using RumTest.Models;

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

    protected override void ProcessRecord() => Emit(InputObject, context => Run(Throttled(context)));

    private BootstrapResult Run(RunContext context)
    {
        if (InputObject.BaseObject is not KsTestResult test)
        {
            TestDesign design = InputObject.Design("a result from Invoke-KsTest, or data to test", context);
            test = KsTest.Run(design, new TestOptions(), context);
        }

        return Bootstrap.Run(test, BootstrapOptions with { Bound = Bound, TimeLimit = TimeLimit }, context);
    }
}
