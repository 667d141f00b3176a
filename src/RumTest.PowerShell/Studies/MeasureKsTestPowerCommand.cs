using RumTest.Inference;
using RumTest.Models.Budgets;
using RumTest.Patches;
using RumTest.Studies;

namespace RumTest.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "KsTestPower")]
[OutputType(typeof(PowerResult))]
public sealed class MeasureKsTestPowerCommand : StudyCmdlet
{
    public MeasureKsTestPowerCommand() => Replications = PowerOptions.DefaultReplications;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? Probability { get; set; }

    [Parameter]
    [ValidateRange(2, int.MaxValue)]
    public int[]? SampleSize { get; set; }

    [Parameter]
    [ValidateRange(1, 100_000_000)]
    public int Runs { get; set; } = PowerOptions.DefaultRuns;

    [Parameter]
    [ValidateBetween(0, 1)]
    public double Level { get; set; } = PowerOptions.DefaultLevel;

    protected override void ProcessRecord()
    {
        var options = new PowerOptions(Runs, Level, BootstrapOptions);
        EmitEach(InputObject, context =>
            Designs(context)
                .SelectMany(design =>
                    new PowerStudy(design, options, Throttled(context)).Run(Folder, OwnShard, Throttled(context))
                )
        );
    }

    private IEnumerable<PowerDesign> Designs(RunContext context)
    {
        var test = InputObject.BaseObject as KsTestResult;
        if (test is not null && Probability is null)
        {
            PowerDesign like = PowerDesign.Like(test, context);
            return SampleSize?.Select(like.WithSampleSize) ?? [like];
        }

        PatchSet? patches = test is null ? InputObject.Patches("a PatchSet or a result", context) : null;
        if (Probability is null || SampleSize is null)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidProbability",
                "Give -Probability, with one number per patch, and -SampleSize. To simulate data like your own, pipe in the output of Invoke-KsTest instead."
            );
        }

        return SampleSize.Select(
            PowerDesign
                .Checked(test?.Window ?? patches!.Window, test?.Fit.Model ?? BudgetModel.Of(patches!), Probability)
                .WithSampleSize
        );
    }
}
