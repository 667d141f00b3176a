namespace RumTest.Commands;

/// <summary>Bounds the share of people who are better off at one period's prices than at another's.</summary>
[Cmdlet(VerbsCommon.Get, "WelfareBound")]
[OutputType(typeof(WelfareBound))]
public sealed class GetWelfareBoundCommand : BudgetBoundCmdlet
{
    /// <summary>The period at whose prices people are better off.</summary>
    [Parameter(Position = 0)]
    [ArgumentCompleter(typeof(LabelCompleter))]
    public string Period { get; set; } = "";

    /// <summary>The period to compare it with.</summary>
    [Parameter(Position = 1)]
    [ArgumentCompleter(typeof(LabelCompleter))]
    public string Than { get; set; } = "";

    private protected override (string, string) Outright => (nameof(Period), nameof(Than));

    private protected override IEnumerable<object> BoundOutright(RunContext context) =>
        [WelfareBounds.Of(InputObject, Period, Than, BoundOptions, context)];

    private protected override IEnumerable<object> BoundChange(double[] factors, RunContext context) =>
        [WelfareBounds.OfChange(InputObject, From!, factors, BoundOptions, context)];
}
