namespace RumTest.Commands;

/// <summary>Joins groups into one data set, in which each keeps its own menus or budgets.</summary>
[Cmdlet(VerbsCommon.Join, "KsGroup")]
[OutputType(typeof(ChoiceData), typeof(BudgetData))]
public sealed class JoinKsGroupCommand : RumTestCmdlet
{
    private readonly List<PSObject> _groups = [];

    /// <summary>The groups: all of menus, or all of budgets.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <inheritdoc/>
    protected override void ProcessRecord() => _groups.AddRange(InputObject);

    /// <inheritdoc/>
    protected override void EndProcessing() =>
        Emit(null, _ =>
            _groups.FirstOrDefault()?.BaseObject is BudgetData
                ? BudgetJoin.Of(_groups.ConvertAll(group => group.As<BudgetData>()))
                : ChoiceJoin.Of(
                    _groups.ConvertAll(group =>
                        group.BaseObject as ChoiceData ?? throw group.Unexpected("all ChoiceData or all BudgetData")
                    )
                )
        );
}
