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
    [ValidateOption]
    public int Degree { get; set; } = TestOptions.DefaultDegree;

    /// <summary>The quantile of expenditure at which each observed budget is drawn.</summary>
    [Parameter]
    [ValidateOption]
    public double Quantile { get; set; } = PatchOptions.DefaultQuantile;

    /// <summary>The most patches to find before giving up.</summary>
    [Parameter]
    [ValidateOption]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

    /// <inheritdoc/>
    protected override void ProcessRecord() => EmitEach(InputObject, context => Run(Throttled(context)));

    private DemandBound[] Run(RunContext context) =>
        DemandBounds.Of(
            InputObject,
            Price,
            Expenditure,
            this.Bind(new PatchOptions()),
            this.Bind(new TestOptions()),
            context,
            IntervalOptions
        );
}
