namespace RumTest.Commands;

/// <summary>The parameters of the cmdlets that examine one person at a time.</summary>
public abstract class PeopleCmdlet : RumTestCmdlet
{
    /// <summary>The budgets or menus to examine.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>How close two costs must be to count as equal.</summary>
    [Parameter]
    [ValidateOption]
    public double TieTolerance { get; set; } = PatchOptions.DefaultTieTolerance;

    /// <summary>The most threads to use.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int? ThrottleLimit { get; set; }

    private double? GivenTieTolerance =>
        MyInvocation.BoundParameters.ContainsKey(nameof(TieTolerance)) ? TieTolerance : null;

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        EmitEach(InputObject.BaseObject, context =>
        {
            RunContext throttled = context with { Threads = ThrottleLimit ?? context.Threads };
            return Examine(People(), throttled);
        });

    /// <summary>A result per person.</summary>
    private protected abstract IEnumerable<object> Examine(Panel panel, RunContext context);

    private Panel People() =>
        InputObject.BaseObject switch
        {
            BudgetData budgets => BudgetPanel.Of(budgets, GivenTieTolerance),
            ChoiceData menus => MenuPanel.Of(menus, GivenTieTolerance),
            _ => throw InputObject.Unexpected(PipelineInput.OneOf([typeof(BudgetData), typeof(ChoiceData)])),
        };
}
