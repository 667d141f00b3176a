namespace RumTest.Commands;

/// <summary>Bounds the share of people who are better off at one period's prices than at another's.</summary>
[Cmdlet(VerbsCommon.Get, "WelfareBound")]
[OutputType(typeof(WelfareBound))]
public sealed class GetWelfareBoundCommand : BoundCmdlet
{
    /// <summary>The observed periods.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    /// <summary>The period at whose prices people are better off.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Period { get; set; } = "";

    /// <summary>The period to compare it with.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string Than { get; set; } = "";

    /// <summary>The most patches to find before giving up.</summary>
    [Parameter]
    [ValidateOption]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        Emit(InputObject, context =>
            WelfareBounds.Of(
                InputObject,
                Period,
                Than,
                this.Bind(new PatchOptions()),
                Throttled(context),
                IntervalOptions,
                Weighting
            )
        );
}
