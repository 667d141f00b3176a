using RumTest.Estimation;
using RumTest.Inference;
using RumTest.Models;
using RumTest.Models.Budgets;
using RumTest.Types;

namespace RumTest.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "KsTest")]
[OutputType(typeof(KsTestResult))]
public sealed class InvokeKsTestCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    [Parameter]
    public Estimator Estimator { get; set; }

    [Parameter]
    [ValidateRange(1, TestOptions.MaxDegree)]
    public int Degree { get; set; } = TestOptions.DefaultDegree;

    [Parameter]
    public PricingMethod Pricing { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? MaxStates { get; set; }

    // Doubles, because PowerShell would round a fraction to fit a whole-number parameter, without a word.
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? Count { get; set; }

    protected override void ProcessRecord()
    {
        var options = new TestOptions
        {
            Estimator = Estimator,
            Degree = Degree,
            Pricing = Pricing,
            MaxStates = MaxStates,
        };
        Emit(InputObject, context => KsTest.Run(Design(context), options, context));
    }

    private TestDesign Design(RunContext context)
    {
        if (Count is null)
        {
            return InputObject.Design(PipelineInput.OneOf(ModelCatalog.Inputs), context);
        }

        return new BudgetDesign(InputObject.Patches("a PatchSet, as -Count is given", context), Count);
    }
}
