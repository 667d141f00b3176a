namespace RumTest.Commands;

/// <summary>The parameters of the bounds on menus.</summary>
public abstract class MenuBoundCmdlet : BoundCmdlet
{
    /// <summary>Choice data, or a result on them, whose types and weights are kept.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <inheritdoc/>
    protected override void ProcessRecord() => EmitEach(InputObject, context => Run(Throttled(context)));

    private protected abstract IEnumerable<object> Bound(MenuBoundSetup setup, RunContext context);

    private IEnumerable<object> Run(RunContext context) =>
        Bound(
            MenuBoundSetup.Of(InputObject.BaseObject, BoundOptions, context)
                ?? throw InputObject.Unexpected(
                    "a ChoiceData, or its result from Invoke-KsTest (for budgets, see Get-DemandBound)"
                ),
            context
        );
}
