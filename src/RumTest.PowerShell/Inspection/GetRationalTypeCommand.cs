using RumTest.Data;
using RumTest.Inference;
using RumTest.Models;
using RumTest.Models.Budgets;
using RumTest.Models.Menus;

namespace RumTest.Commands;

[Cmdlet(VerbsCommon.Get, "RationalType")]
[OutputType(typeof(RationalType))]
public sealed class GetRationalTypeCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    protected override void ProcessRecord() => EmitEach(InputObject, Types);

    private IEnumerable<RationalType> Types(RunContext context)
    {
        if (InputObject.BaseObject is KsTestResult result)
        {
            return RationalType.Fitted(result.Fit);
        }

        TestDesign design = InputObject.Design(PipelineInput.OneOf(ModelCatalog.Inputs, "a result"), context);
        return RationalType.All(design.Model, context);
    }
}
