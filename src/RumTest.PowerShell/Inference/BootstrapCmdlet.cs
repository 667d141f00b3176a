using RumTest.Inference;

namespace RumTest.Commands;

/// <summary>The parameters of every cmdlet that runs the bootstrap.</summary>
public abstract class BootstrapCmdlet : RumTestCmdlet
{
    [Parameter]
    [ValidateRange(1, BootstrapOptions.MaxReplications)]
    public int Replications { get; set; } = BootstrapOptions.DefaultReplications;

    [Parameter]
    public int Seed { get; set; } = 1;

    [Parameter]
    [ValidateBetween(0, 1, WithLow = true)]
    public double? Tau { get; set; }

    [Parameter]
    public Tightening Tightening { get; set; }

    [Parameter]
    [ValidateRange(1, 1024)]
    public int? ThrottleLimit { get; set; }

    private protected BootstrapOptions BootstrapOptions =>
        new()
        {
            Replications = Replications,
            Seed = Seed,
            Tau = Tau,
            Tightening = Tightening,
        };

    private protected RunContext Throttled(RunContext context) =>
        context with
        {
            Threads = ThrottleLimit ?? context.Threads,
        };
}
