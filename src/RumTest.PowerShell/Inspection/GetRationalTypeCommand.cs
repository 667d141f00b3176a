using RumTest.Data;
using RumTest.Inference;
using RumTest.Models.Budgets;
using RumTest.Models.Menus;

namespace RumTest.Commands;

[Cmdlet(VerbsCommon.Get, "RationalType")]
[OutputType(typeof(RationalType))]
public sealed class GetRationalTypeCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    protected override void ProcessRecord() => EmitEach(InputObject, context => InputObject.BaseObject switch
            {
                KsTestResult result => RationalType.Fitted(result.Fit),
                ChoiceData choices => RationalType.All(MenuModel.Of(choices), context),
                _ => RationalType.All(
                    BudgetModel.Of(InputObject.Patches("a BudgetData, a PatchSet, a ChoiceData or a result", context)),
                    context
                ),
            });
}
