using RumTest.Inference;
using RumTest.Models.Budgets;
using RumTest.Patches;
using RumTest.Studies;

namespace RumTest.Commands;

/// <summary>Simulates how often the test rejects a given population.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "KsTestPower")]
[OutputType(typeof(PowerResult))]
public sealed class MeasureKsTestPowerCommand : StudyCmdlet
{
    /// <summary>Starts with a power study's own default number of replications.</summary>
    public MeasureKsTestPowerCommand() => Replications = PowerOptions.DefaultReplications;

    /// <summary>Patches, or a result whose data the simulation imitates.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>The population's probability of each patch.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? Probability { get; set; }

    /// <summary>The sample sizes to simulate.</summary>
    [Parameter]
    [ValidateRange(2, int.MaxValue)]
    public int[]? SampleSize { get; set; }

    /// <summary>The number of simulated samples per sample size.</summary>
    [Parameter]
    [ValidateRange(1, 100_000_000)]
    public int Runs { get; set; } = PowerOptions.DefaultRuns;

    /// <summary>The significance level.</summary>
    [Parameter]
    [ValidateBetween(0, 1)]
    public double Level { get; set; } = PowerOptions.DefaultLevel;

    /// <inheritdoc/>
    protected override void ProcessRecord() => EmitEach(InputObject, Simulate);

    private IEnumerable<object> Simulate(RunContext context)
    {
        var options = new PowerOptions(Runs, Level, BootstrapOptions);
        RunContext throttled = Throttled(context);
        return Designs(context)
            .Select(design => new PowerStudy(design, options, throttled))
            .SelectMany(study => study.Run(Folder, OwnShard, throttled));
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
                "Give -Probability, with one number per patch, and -SampleSize. "
                    + "To simulate data like your own, pipe in the output of Invoke-KsTest instead."
            );
        }

        string window = test?.Window ?? patches!.Window;
        var model = test?.Fit.Model ?? BudgetModel.Of(patches!);
        PowerDesign design = PowerDesign.Checked(window, model, Probability);
        return SampleSize.Select(design.WithSampleSize);
    }
}
