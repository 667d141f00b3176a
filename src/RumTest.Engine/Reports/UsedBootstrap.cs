using RumTest.Inference;
using RumTest.Studies;

namespace RumTest.Reports;

/// <summary>The options of the bootstrap behind a p-value, an interval or a power study.</summary>
/// <param name="TauRule">Null when tau was given.</param>
internal sealed record UsedBootstrap(
    int Replications,
    int Seed,
    double? Tau,
    string? TauRule,
    string Resampling,
    string? Tightening
)
{
    public BootstrapBound? Bound { get; private init; }

    public bool IsFromFit => Resampling == nameof(Inference.Resampling.Fitted);

    public bool IsSampled => Tightening == nameof(Inference.Tightening.Sampled);

    public bool UsesPapersRule => TauRule == nameof(Inference.TauRule.Paper);

    public static UsedBootstrap Of(BootstrapResult run) =>
        new(run.Replications, run.Seed, run.Tau ?? run.Bootstrap.Asked.Tau, run.TauRule, run.Resampling, run.Tightening)
        {
            Bound = run.Bootstrap.Asked.Bound,
        };

    public static UsedBootstrap Of(ConfidenceInterval found) =>
        new(found.Replications, found.Seed, found.Tau, found.TauRule, found.Resampling, found.Tightening);

    public static UsedBootstrap Of(PowerResult study) =>
        new(study.Replications, study.Seed, study.Tau, study.TauRule, study.Resampling, study.Tightening);
}
