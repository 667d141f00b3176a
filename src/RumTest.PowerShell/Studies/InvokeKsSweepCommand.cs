using RumTest.Data;
using RumTest.Estimation;
using RumTest.Inference;
using RumTest.Models;
using RumTest.Patches;
using RumTest.Studies;
using RumTest.Types;

namespace RumTest.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "KsSweep")]
[OutputType(typeof(BootstrapResult))]
public sealed class InvokeKsSweepCommand : StudyCmdlet
{
    private readonly List<TestJob> _jobs = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter(Position = 0)]
    [ValidateRange(1, int.MaxValue)]
    public int[]? Length { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Step { get; set; } = 1;

    [Parameter]
    public PreferenceModel Model { get; set; }

    [Parameter]
    [ValidateBetween(0, 1)]
    public double Quantile { get; set; } = PatchOptions.DefaultQuantile;

    [Parameter]
    [ValidateBetween(0, 1, WithLow = true)]
    public double TieTolerance { get; set; } = PatchOptions.DefaultTieTolerance;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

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

    [Parameter]
    public BootstrapBound Bound { get; set; }

    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    private SweepOptions Options =>
        field ??= new(
            new PatchOptions
            {
                Model = Model,
                Quantile = Quantile,
                TieTolerance = TieTolerance,
                MaxPatches = MaxPatches,
            },
            new TestOptions
            {
                Estimator = Estimator,
                Degree = Degree,
                Pricing = Pricing,
                MaxStates = MaxStates,
            },
            BootstrapOptions with
            {
                Bound = Bound,
                TimeLimit = TimeLimit,
            }
        );

    protected override void ProcessRecord()
    {
        foreach (PSObject input in InputObject)
        {
            foreach (int? length in Length?.Cast<int?>() ?? [null])
            {
                Perform(input, _ => _jobs.AddRange(Jobs(input, length)));
            }
        }
    }

    protected override void EndProcessing()
    {
        if (_jobs.Count > 0)
        {
            EmitEach(null, context => new Sweep(_jobs, Options, Folder).Run(OwnShard, Throttled(context)));
        }
    }

    private IEnumerable<TestJob> Jobs(PSObject input, int? length)
    {
        var windows = new SweepWindows(length, Step, Options.Patches);
        if (ModelCatalog.JobsOf(input.BaseObject, windows) is { } jobs)
        {
            return jobs;
        }

        string accepted = PipelineInput.OneOf(ModelCatalog.SweepInputs(windows));
        throw input.Unexpected(length is null ? accepted : $"{accepted}, as -Length is given");
    }
}
