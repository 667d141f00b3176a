namespace RumTest.Commands;

/// <summary>The parameters of every cmdlet that runs the bootstrap.</summary>
public abstract class BootstrapCmdlet : RumTestCmdlet
{
    /// <summary>The number of bootstrap replications.</summary>
    [Parameter]
    [ValidateOption]
    public int Replications { get; set; } = BootstrapOptions.DefaultReplications;

    /// <summary>The seed of the random draws.</summary>
    [Parameter]
    public int Seed { get; set; } = 1;

    /// <summary>The tightening parameter, or null to derive it from the sample sizes.</summary>
    [Parameter]
    [ValidateOption]
    public double? Tau { get; set; }

    /// <summary>Which sample size sets tau when it is not given.</summary>
    [Parameter]
    public TauRule TauRule { get; set; }

    /// <summary>Where the replications are drawn from.</summary>
    [Parameter]
    public Resampling Resampling { get; set; }

    /// <summary>How the cone is tightened.</summary>
    [Parameter]
    public Tightening Tightening { get; set; }

    /// <summary>The most threads to use.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int? ThrottleLimit { get; set; }

    private protected BootstrapOptions BootstrapOptions => this.Bind(new BootstrapOptions { Replications = Replications });

    /// <inheritdoc/>
    protected override void BeginProcessing() => Require(RefuseTwoWaysToTau);

    private protected RunContext Throttled(RunContext context) =>
        context with
        {
            Threads = ThrottleLimit ?? context.Threads,
        };

    private void RefuseTwoWaysToTau()
    {
        if (Tau is not null && TauRule != TauRule.Paper)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidTauRule",
                $"-Tau sets tau itself, so -TauRule {TauRule} would play no part. Give one of the two."
            );
        }
    }
}
