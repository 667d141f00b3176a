namespace RumTest.Commands;

/// <summary>Tests and bootstraps many windows or data sets with the same options.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "KsSweep", SupportsShouldProcess = true)]
[OutputType(typeof(BootstrapResult), typeof(CycleTestResult))]
public sealed class InvokeKsSweepCommand : StudyCmdlet
{
    private readonly List<TestJob> _jobs = [];

    /// <summary>The data to test.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The numbers of periods in a window.</summary>
    [Parameter(Position = 0)]
    [ValidateRange(1, int.MaxValue)]
    public int[]? Length { get; set; }

    /// <summary>The number of periods from one window's start to the next.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Step { get; set; } = 1;

    /// <summary>The model of preferences.</summary>
    [Parameter]
    public PreferenceModel Model { get; set; }

    /// <summary>The quantiles of expenditure at which budgets are drawn.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateOption]
    public double[] Quantile { get; set; } = [PatchOptions.DefaultQuantile];

    /// <summary>The significance level of the test of short cycles.</summary>
    [Parameter]
    [ValidateOption]
    public double Level { get; set; } = CycleOptions.DefaultLevel;

    /// <summary>How close two costs must be to count as equal.</summary>
    [Parameter]
    [ValidateOption]
    public double TieTolerance { get; set; } = PatchOptions.DefaultTieTolerance;

    /// <summary>The most patches to find before giving up.</summary>
    [Parameter]
    [ValidateOption]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

    /// <summary>How the choice probabilities are estimated.</summary>
    [Parameter]
    public Estimator Estimator { get; set; }

    /// <summary>The degree of the series estimator's polynomial.</summary>
    [Parameter]
    [ValidateOption]
    public int Degree { get; set; } = TestOptions.DefaultDegree;

    /// <summary>How the next rational type is found.</summary>
    [Parameter]
    public PricingMethod Pricing { get; set; }

    /// <summary>The most states that the order graph may have.</summary>
    [Parameter]
    [ValidateOption]
    public int? MaxStates { get; set; }

    /// <summary>Which bounds may settle a replication early.</summary>
    [Parameter]
    public BootstrapBound Bound { get; set; }

    /// <summary>How long a bootstrap may run.</summary>
    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    /// <summary>Give only the results that the folder holds for these data and options, and compute nothing.</summary>
    [Parameter]
    public SwitchParameter StoredOnly { get; set; }

    private SweepOptions Options =>
        field ??= new(
            this.Bind(new PatchOptions { Quantile = Quantile[0] }),
            this.Bind(new TestOptions { Types = AskedTypes }),
            BootstrapOptions
        )
        {
            Cycles = CyclesFor(Test, nameof(Level)),
        };

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        Require(() => _ = Options);
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        // Without -Length, each input is tested whole.
        IEnumerable<int?> lengths = Length?.Cast<int?>() ?? [null];
        foreach (PSObject input in InputObject)
        {
            foreach (
                (double quantile, int? length) in Quantile
                    .Distinct()
                    .SelectMany(_ => lengths, (quantile, length) => (quantile, length))
            )
            {
                Perform(input, _ => _jobs.AddRange(Jobs(input, length, quantile)));
            }
        }
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        if (_jobs.Count == 0)
        {
            return;
        }

        var sweep = new Sweep(_jobs, Options, Folder);
        if (StoredOnly)
        {
            Require(() => RequireFolder(nameof(StoredOnly)));
            EmitEach(null, context => sweep.ReadStored(OwnShard, context));
        }
        else if (MayRun($"Test {Wording.Count(_jobs.Count, "window")}"))
        {
            EmitEach(null, context => sweep.Run(OwnShard, Throttled(context)));
        }
    }

    private IEnumerable<TestJob> Jobs(PSObject input, int? length, double quantile)
    {
        if (input.BaseObject is ChoiceData && quantile != Quantile[0])
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidQuantile",
                "-Quantile sets expenditure, which menus do not have. Leave it out."
            );
        }

        var windows = new SweepWindows(length, Step, Options.Patches with { Quantile = quantile });
        if (DomainCatalogue.JobsOf(input.BaseObject, windows) is { } jobs)
        {
            return jobs;
        }

        string accepted = PipelineInput.OneOf(DomainCatalogue.SweepInputs(windows));
        throw input.Unexpected(length is null ? accepted : $"{accepted}, as -Length is given");
    }
}
