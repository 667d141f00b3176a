namespace RumTest.Commands;

/// <summary>Tests the inequalities of short cycles, on data of any size.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "CycleTest")]
[OutputType(typeof(CycleTestResult))]
public sealed class InvokeCycleTestCommand : RumTestCmdlet
{
    private static readonly string[] OfBudgets = [nameof(Model), nameof(Quantile), nameof(TieTolerance)];

    /// <summary>The data to test.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>The most budgets or menus in one cycle.</summary>
    [Parameter]
    [ValidateOption]
    public int MaxLength { get; set; } = CycleOptions.DefaultMaxLength;

    /// <summary>The significance level.</summary>
    [Parameter]
    [ValidateOption]
    public double Level { get; set; } = CycleOptions.DefaultLevel;

    /// <summary>The model of preferences.</summary>
    [Parameter]
    public PreferenceModel Model { get; set; }

    /// <summary>The quantile of expenditure at which budgets are drawn.</summary>
    [Parameter]
    [ValidateOption]
    public double Quantile { get; set; } = PatchOptions.DefaultQuantile;

    /// <summary>How close two costs must be to count as equal.</summary>
    [Parameter]
    [ValidateOption]
    public double TieTolerance { get; set; } = PatchOptions.DefaultTieTolerance;

    /// <summary>How the choice probabilities are estimated.</summary>
    [Parameter]
    public Estimator Estimator { get; set; }

    /// <summary>The degree of the series estimator's polynomial.</summary>
    [Parameter]
    [ValidateOption]
    public int Degree { get; set; } = TestOptions.DefaultDegree;

    /// <summary>The number of bootstrap replications.</summary>
    [Parameter]
    [ValidateOption]
    public int Replications { get; set; } = BootstrapOptions.DefaultReplications;

    /// <summary>The seed of the random draws.</summary>
    [Parameter]
    public int Seed { get; set; } = 1;

    /// <summary>How long it may take, after which there is a statistic but no p-value.</summary>
    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    /// <summary>The most threads to use.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int? ThrottleLimit { get; set; }

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        Emit(InputObject, context => Run(context with { Threads = ThrottleLimit ?? context.Threads }));

    private CycleTestResult Run(RunContext context)
    {
        if (
            InputObject.BaseObject is ChoiceData
            && OfBudgets.FirstOrDefault(MyInvocation.BoundParameters.ContainsKey) is { } idle
        )
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NeedsPrices",
                $"-{idle} is for budgets, and these are menus. Leave it out."
            );
        }

        var test = new CycleTest(
            this.Bind(new CycleOptions()),
            this.Bind(new PatchOptions()),
            this.Bind(new TestOptions()),
            this.Bind(new BootstrapOptions())
        );
        return test.Run(InputObject.BaseObject, context) ?? throw InputObject.Unexpected("a BudgetData or a ChoiceData");
    }
}
