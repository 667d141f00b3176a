namespace RumTest.Commands;

/// <summary>The parameters of the cmdlets whose bounds can come with a confidence interval.</summary>
public abstract class BoundCmdlet : BootstrapCmdlet
{
    private static readonly string[] IntervalParameters =
    [
        nameof(Replications),
        nameof(Seed),
        nameof(Tau),
        nameof(TauRule),
        nameof(Resampling),
        nameof(Tightening),
    ];

    /// <summary>The level of the confidence interval, or null for none.</summary>
    [Parameter]
    [ValidateOption]
    public double? Confidence { get; set; }

    /// <summary>How much each budget counts, in the bounds and in their interval.</summary>
    [Parameter]
    public Weighting Weighting { get; set; }

    /// <summary>How long it may take, after which wider bounds stand in for the final ones.</summary>
    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan? TimeLimit { get; set; }

    /// <summary>A name for these bounds in reports and pictures.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Label { get; set; }

    private protected BoundOptions BoundOptions =>
        this.Bind(
            new BoundOptions
            {
                Patches = this.Bind(new PatchOptions()),
                Test = this.Bind(new TestOptions()),
                Interval = Confidence is double level ? new IntervalOptions(level, BootstrapOptions) : null,
            }
        );

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        Require(Confidence is null ? RefuseIdleOptions : RefuseTooFewReplications);
    }

    private void RefuseIdleOptions()
    {
        if (IntervalParameters.FirstOrDefault(MyInvocation.BoundParameters.ContainsKey) is { } idle)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "ConfidenceNeeded",
                $"-{idle} plays a part only in a confidence interval. Add -Confidence 0.95, or leave -{idle} out."
            );
        }
    }

    /// <summary>With fewer, a value is rejected too often even when no replication reaches its statistic.</summary>
    private void RefuseTooFewReplications()
    {
        double fewest = Math.Ceiling((1 / (1 - Confidence!.Value)) - 1 - 1e-6);
        if (Replications < fewest)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "TooFewReplications",
                $"-Confidence {Confidence} needs at least {fewest:F0} replications, and many more for steady ends. "
                    + "Raise -Replications, or lower -Confidence."
            );
        }
    }
}
