using RumTest.Data;
using RumTest.Inference.Bounds;
using RumTest.Patches;

namespace RumTest.Commands;

[Cmdlet(VerbsCommon.Get, "WelfareBound")]
[OutputType(typeof(WelfareBound))]
public sealed class GetWelfareBoundCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 0)]
    public string Period { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1)]
    public string Than { get; set; } = "";

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

    protected override void ProcessRecord() =>
        Emit(InputObject, context =>
            WelfareBound.Of(InputObject, Period, Than, new PatchOptions { MaxPatches = MaxPatches }, context)
        );
}
