using RumTest.Data;
using RumTest.Estimation;
using RumTest.Inference.Bounds;
using RumTest.Models;
using RumTest.Patches;

namespace RumTest.Commands;

/// <summary>Bounds the mean demand for each good on a budget that was not observed.</summary>
[Cmdlet(VerbsCommon.Get, "DemandBound")]
[OutputType(typeof(DemandBound))]
public sealed class GetDemandBoundCommand : BoundCmdlet
{
    /// <summary>The observed periods.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    /// <summary>The new budget's prices, in the order of the goods.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ValidateBetween(0, double.PositiveInfinity)]
    public double[] Price { get; set; } = [];

    /// <summary>The new budget's total expenditure.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [ValidateBetween(0, double.PositiveInfinity)]
    public double Expenditure { get; set; }

    /// <summary>How the choice probabilities are estimated.</summary>
    [Parameter]
    public Estimator Estimator { get; set; }

    /// <summary>The degree of the series estimator's polynomial.</summary>
    [Parameter]
    [ValidateRange(1, TestOptions.MaxDegree)]
    public int Degree { get; set; } = TestOptions.DefaultDegree;

    /// <summary>The quantile of expenditure at which each observed budget is drawn.</summary>
    [Parameter]
    [ValidateBetween(0, 1)]
    public double Quantile { get; set; } = PatchOptions.DefaultQuantile;

    /// <summary>The most patches to find before giving up.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        EmitEach(InputObject, context => Run(Throttled(context)).Select(InItsView));

    private DemandBound[] Run(RunContext context) =>
        DemandBound.Of(
            InputObject,
            Price,
            Expenditure,
            new PatchOptions { Quantile = Quantile, MaxPatches = MaxPatches },
            new TestOptions { Estimator = Estimator, Degree = Degree, Weighting = Weighting },
            context,
            IntervalOptions
        );
}
