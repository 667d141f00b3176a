using RumTest.Estimation;
using RumTest.Inference;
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
        Emit(InputObject, context =>
            Count is null
                ? InputObject.Test(options, "a BudgetData, a PatchSet or a ChoiceData", context)
                : KsTest.Run(InputObject.Patches("a PatchSet, as -Count is given", context), Count, options, context)
        );
    }
}
