namespace RumTest.Commands;

/// <summary>Bounds the mean demand for each good on a budget that was not observed.</summary>
[Cmdlet(VerbsCommon.Get, "DemandBound")]
[OutputType(typeof(DemandBound))]
public sealed class GetDemandBoundCommand : BudgetBoundCmdlet
{
    /// <summary>The new budget's prices, in the order of the goods.</summary>
    [Parameter(Position = 0)]
    [ValidateBetween(0, double.PositiveInfinity)]
    public double[] Price { get; set; } = [];

    /// <summary>The new budget's total expenditure.</summary>
    [Parameter(Position = 1)]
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

    private protected override (string, string) Outright => (nameof(Price), nameof(Expenditure));

    private protected override IEnumerable<object> BoundOutright(RunContext context) =>
        DemandBounds.Of(InputObject, new NewBudget(Price, Expenditure), BoundOptions, context);

    private protected override IEnumerable<object> BoundChange(double[] factors, RunContext context) =>
        DemandBounds.Of(
            InputObject,
            NewBudget.Changed(InputObject, From!, factors, BoundOptions.Patches),
            BoundOptions,
            context
        );
}
