namespace RumTest.Commands;

/// <summary>Simulates how often the test rejects a population: a given one, or one fitted to a user's own data.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "KsTestPower", SupportsShouldProcess = true)]
[OutputType(typeof(PowerResult))]
public sealed class MeasureKsTestPowerCommand : StudyCmdlet
{
    /// <summary>Starts with a power study's own default number of replications.</summary>
    public MeasureKsTestPowerCommand() => Replications = PowerOptions.DefaultReplications;

    /// <summary>A design, or a result whose data the simulation imitates.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>The population's probability of each option.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? Probability { get; set; }

    /// <summary>Run the result's own test, with its estimator, weights, clusters and options.</summary>
    [Parameter]
    public SwitchParameter OwnTest { get; set; }

    /// <summary>The shares of irrational people to simulate under -OwnTest. Zero gives the size.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ValidateRange(0.0, 1.0)]
    public double[]? IrrationalShare { get; set; }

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

    /// <summary>How long each study may take, after which its finished runs count.</summary>
    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        Require(() =>
        {
            if (OwnTest && Probability is not null)
            {
                throw InvalidProbability("-OwnTest fits the population to your data. Leave out -Probability.");
            }

            if (!OwnTest && IrrationalShare is not null)
            {
                throw InvalidProbability("-IrrationalShare is for a population fitted to a result. Add -OwnTest.");
            }
        });
    }

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        if (MayRun($"Simulate {Wording.Count(Runs, "run")}"))
        {
            EmitEach(InputObject, context => Simulate(Throttled(context)));
        }
    }

    private static RumTestException InvalidProbability(string message) =>
        new(Fault.InvalidArgument, "InvalidProbability", message);

    /// <summary>The population is fitted by the full test, whichever test is then simulated.</summary>
    private static KsTestResult FullTestOf(CycleTestResult test, RunContext context) =>
        test.FullTest?.Invoke(context)
        ?? throw new RumTestException(
            Fault.InvalidArgument,
            "NoHouseholds",
            $"{test} was read from a file, which holds no households. Import the data and run Invoke-CycleTest again."
        );

    private IEnumerable<object> Simulate(RunContext context)
    {
        var own = InputObject.BaseObject as CycleTestResult;
        CycleOptions? cycles = CyclesFor(own is null || IsGiven(nameof(Test)) ? Test : TestKind.Cycle);
        PSObject input = own is null ? InputObject : new PSObject(FullTestOf(own, context));
        if (input.BaseObject is KsTestResult)
        {
            this.RefuseTypesForResult();
        }

        PowerOptions options = OwnTest
            ? OptionsOf(input.As<KsTestResult>())
            : new PowerOptions(Runs, Level, BootstrapOptions) { Weighting = Weighting };
        options = options with
        {
            Cycles =
                cycles is null || own is null || IsGiven(nameof(MaxLength))
                    ? cycles
                    : cycles with
                    {
                        MaxLength = own.MaxLength,
                    },
        };
        return Populations(input, context)
            .SelectMany(design => SampleSize?.Select(design.WithSampleSize) ?? [design])
            .Select(design => new PowerStudy(design, WithTimeLimit(options), context))
            .SelectMany(study => study.Run(Folder, OwnShard, context));
    }

    /// <summary>The limit is for all runs together, and is no part of a run.</summary>
    private PowerOptions WithTimeLimit(PowerOptions options) =>
        options with { TimeLimit = TimeLimit, Bootstrap = options.Bootstrap with { TimeLimit = null } };

    /// <summary>The options that the result was made with, but for those that are given here.</summary>
    private PowerOptions OptionsOf(KsTestResult test)
    {
        BootstrapOptions own = (test as BootstrapResult)?.Bootstrap.Asked ?? BootstrapOptions;
        bool setsTau = IsGiven(nameof(Tau)) || IsGiven(nameof(TauRule));
        BootstrapOptions kept = own with { Bound = default, TimeLimit = null };
        BootstrapOptions bootstrap = this.Bind(setsTau ? kept with { Tau = null, TauRule = null } : kept);
        return new PowerOptions(Runs, Level, bootstrap)
        {
            Weighting = IsGiven(nameof(Weighting)) ? Weighting : test.Description.Asked.Weighting,
        };
    }

    private bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    private IEnumerable<PowerDesign> Populations(PSObject input, RunContext context)
    {
        if (OwnTest)
        {
            return OwnTestDesign.Of(input.As<KsTestResult>(), IrrationalShare ?? [0], context);
        }

        if (input.BaseObject is KsTestResult test)
        {
            return
            [
                Probability is null ? PowerDesign.Like(test, context) : GivenPopulation(test.Window, test.Fit.Types),
            ];
        }

        TestDesign design = input.Design(PipelineInput.OneOf(DomainCatalogue.Inputs, "a result"), context);
        return [GivenPopulation(design.Describe(new TestOptions()).Window, design.Types(AskedTypes, context))];
    }

    private PowerDesign GivenPopulation(string window, TypeSet types)
    {
        if (Probability is null || SampleSize is null)
        {
            throw InvalidProbability(
                "Give -Probability, with one number per patch or alternative of a menu, and -SampleSize. "
                    + "To simulate data like your own, pipe in the output of Invoke-KsTest instead."
            );
        }

        return PowerDesign.Checked(window, types, Probability);
    }
}
