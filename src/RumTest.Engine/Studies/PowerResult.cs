using RumTest.Inference;
using RumTest.Models;

namespace RumTest.Studies;

/// <summary>How often the test rejects samples from one population.</summary>
public sealed class PowerResult
{
    private readonly PowerDesign _design;
    private readonly PowerOptions _options;

    internal PowerResult(PowerDesign design, PowerOptions options)
    {
        _design = design;
        _options = options;
    }

    /// <summary>The name of the budgets or menus that the population chooses from.</summary>
    public string Window => _design.Window;

    /// <inheritdoc cref="KsTestResult.Axiom"/>
    public string Axiom => _design.Model.TypeSet.Axiom.ToString();

    /// <inheritdoc cref="KsTestResult.Prefer"/>
    public string? Prefer => _design.Model.TypeSet.Prefer;

    /// <inheritdoc cref="KsTestResult.TypeCount"/>
    public int? TypeCount => _design.Model.TypeSet.Count;

    /// <inheritdoc cref="KsTestResult.TypeSet"/>
    public string? TypeSet => _design.Model.TypeSet.Text;

    /// <summary>The choices drawn on each budget or menu; the least of them, if they differ.</summary>
    public long SampleSize => _design.SampleSizes.Min();

    /// <summary>Over the completed runs. Empty when a shard had none.</summary>
    public double? RejectionRate => Completed == 0 ? null : (double)Rejections / Completed;

    /// <summary>The simulation error of the rejection rate.</summary>
    public double? StandardError => RejectionRate is double rate ? Math.Sqrt(rate * (1 - rate) / Completed) : null;

    /// <summary>The completed runs whose p-value was at most the level.</summary>
    public int Rejections { get; internal init; }

    /// <summary>Fewer than <see cref="Runs"/> for one shard of several, or when some were refused.</summary>
    public int Completed { get; internal init; }

    /// <summary>The number of samples asked for.</summary>
    public int Runs => _options.Runs;

    /// <summary>The significance level.</summary>
    public double Level => _options.Level;

    /// <summary>The bootstrap replications per run.</summary>
    public int Replications => _options.Bootstrap.Replications;

    /// <summary>The seed of the samples and of their bootstraps.</summary>
    public int Seed => _options.Bootstrap.Seed;

    /// <summary>The share of irrational people. Empty unless the population was fitted to a result's data.</summary>
    public double? IrrationalShare => _design.IrrationalShare;

    /// <summary>The estimator of every run.</summary>
    public string Estimator { get; internal init; } = "";

    /// <summary>The weighting of the first run. Under Auto, others differ only where clusters make their sizes vary.</summary>
    public string Weighting { get; internal init; } = "";

    /// <summary>The resampling of the first run, likewise.</summary>
    public string Resampling { get; internal init; } = "";

    /// <summary>The rule that set tau. Empty when tau was given.</summary>
    public string? TauRule => _options.Bootstrap.RuleInUse();

    /// <summary>The tightening parameter of the first run. Each run finds its own by the same rule.</summary>
    public double Tau { get; internal init; }

    /// <summary>How the cone was tightened.</summary>
    public string Tightening { get; internal init; } = "";

    /// <summary>From the population to the cone. At zero the rate is the test's size, else its power.</summary>
    public double SquaredDistance { get; internal init; }

    /// <summary>The time that the study took in this process.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The population: the probability of every option.</summary>
    public IReadOnlyList<OptionProbability> Probabilities => field ??= Array.AsReadOnly(List(_design.Model).ToArray());

    /// <summary>The runs whose sample was too thin to give a p-value. They count neither way.</summary>
    public int Refused { get; internal init; }

    internal PowerDesign Design => _design;

    /// <inheritdoc/>
    public override string ToString() => $"{_design.Model.TypeSet.After(Window)}, {SampleSize} choices each";

    private IEnumerable<OptionProbability> List(ChoiceModel model) =>
        model.Layout.Options.Select(at => new OptionProbability(
            at.Option,
            model.Situations[at.Situation],
            model.Describe(at.Situation, at.Option),
            _design.Probabilities[at.Option]
        ));
}
