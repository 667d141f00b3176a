using RumTest.Inference;
using RumTest.Models;

namespace RumTest.Commands;

/// <summary>Lists the types in a result's fit, or all the rational types of a model.</summary>
[Cmdlet(VerbsCommon.Get, "RationalType")]
[OutputType(typeof(RationalType))]
public sealed class GetRationalTypeCommand : RumTestCmdlet
{
    /// <summary>A test result, or the data or patches that define a model.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <inheritdoc/>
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
