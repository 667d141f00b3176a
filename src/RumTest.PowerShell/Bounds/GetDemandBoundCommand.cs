using RumTest.Data;
using RumTest.Estimation;
using RumTest.Inference;
using RumTest.Inference.Bounds;
using RumTest.Models;
using RumTest.Patches;

namespace RumTest.Commands;

[Cmdlet(VerbsCommon.Get, "DemandBound")]
[OutputType(typeof(DemandBound))]
public sealed class GetDemandBoundCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 0)]
    [ValidateBetween(0, double.PositiveInfinity)]
    public double[] Price { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1)]
    [ValidateBetween(0, double.PositiveInfinity)]
    public double Expenditure { get; set; }

    [Parameter]
    public Estimator Estimator { get; set; }

    [Parameter]
    [ValidateRange(1, TestOptions.MaxDegree)]
    public int Degree { get; set; } = TestOptions.DefaultDegree;

    [Parameter]
    [ValidateBetween(0, 1)]
    public double Quantile { get; set; } = PatchOptions.DefaultQuantile;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

    protected override void ProcessRecord() =>
        EmitEach(InputObject, context =>
            DemandBound.Of(
                InputObject,
                Price,
                Expenditure,
                new PatchOptions { Quantile = Quantile, MaxPatches = MaxPatches },
                new TestOptions { Estimator = Estimator, Degree = Degree },
                context
            )
        );
}
