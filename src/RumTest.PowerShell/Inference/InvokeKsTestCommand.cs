namespace RumTest.Commands;

/// <summary>Computes the test statistic: the distance from the choice probabilities to the rational cone.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "KsTest")]
[OutputType(typeof(KsTestResult), typeof(UnfinishedTest))]
public sealed class InvokeKsTestCommand : RumTestCmdlet
{
    private TypeRequest? _types;

    /// <summary>The data or patches to test.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>How the choice probabilities are estimated.</summary>
    [Parameter]
    public Estimator Estimator { get; set; }

    /// <summary>The degree of the series estimator's polynomial.</summary>
    [Parameter]
    [ValidateOption]
    public int Degree { get; set; } = TestOptions.DefaultDegree;

    /// <summary>How much each budget or menu counts in the statistic.</summary>
    [Parameter]
    public Weighting Weighting { get; set; }

    /// <summary>Which cycles of revealed preference a type must avoid.</summary>
    [Parameter]
    public Axiom Axiom { get; set; }

    /// <summary>Preferences that every type must have, such as 'a>b'.</summary>
    [Parameter]
    public string[]? Prefer { get; set; }

    /// <summary>The only types to allow: objects from Get-RationalType, or rankings.</summary>
    [Parameter]
    public PSObject[]? Type { get; set; }

    /// <summary>How the next rational type is found.</summary>
    [Parameter]
    public PricingMethod Pricing { get; set; }

    /// <summary>The most states that the order graph may have.</summary>
    [Parameter]
    [ValidateOption]
    public int? MaxStates { get; set; }

    /// <summary>The number of choices on each patch, in place of data.</summary>
    // Doubles, because PowerShell would round a fraction to fit a whole-number parameter, without a word.
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? Count { get; set; }

    /// <summary>How long the statistic may take, after which bounds stand in for it.</summary>
    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing() => Require(() => _types = this.Types(Axiom, Prefer, Type));

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        Emit(InputObject, context => Run(this.Bind(new TestOptions { Types = _types }), context));

    private object Run(TestOptions options, RunContext context)
    {
        if (TimeLimit is null)
        {
            return KsTest.Run(Design(context), options, context);
        }

        using var deadline = new Deadline(TimeLimit, context);
        return KsTest.RunUntil(deadline, Design(context), options, context);
    }

    private TestDesign Design(RunContext context)
    {
        if (Count is null)
        {
            return InputObject.Design(PipelineInput.OneOf(DomainCatalogue.Inputs), context);
        }

        return new BudgetDesign(InputObject.Patches("a PatchSet, as -Count is given", context), Count);
    }
}
