using RumTest.Inference;
using RumTest.Models;

namespace RumTest.Studies;

/// <summary>The probability that a simulated population gives one option.</summary>
public sealed class OptionProbability
{
    internal OptionProbability(int index, string situation, string option, double probability) =>
        (Index, Situation, Option, Probability) = (index, situation, option, probability);

    public int Index { get; }

    /// <summary>The period or the menu.</summary>
    public string Situation { get; }

    /// <summary>The patch, by the budgets that it lies below, or the alternative.</summary>
    public string Option { get; }

    public double Probability { get; }

    public override string ToString() => FormattableString.Invariant($"{Situation} {Option}: {Probability:G4}");
}

/// <summary>How often the test rejects samples from one population.</summary>
public sealed class PowerResult
{
    private readonly PowerDesign _design;
    private readonly PowerOptions _options;

    internal PowerResult(PowerDesign design, PowerOptions options) => (_design, _options) = (design, options);

    public string Window => _design.Window;

    /// <summary>The choices drawn on each budget or menu; the least of them, if they differ.</summary>
    public long SampleSize => _design.SampleSizes.Min();

    /// <summary>Over the completed runs. Empty when a shard had none.</summary>
    public double? RejectionRate => Completed == 0 ? null : (double)Rejections / Completed;

    public double? StandardError => RejectionRate is double rate ? Math.Sqrt(rate * (1 - rate) / Completed) : null;

    public int Rejections { get; internal init; }

    /// <summary>Fewer than <see cref="Runs"/> for one shard of several.</summary>
    public int Completed { get; internal init; }

    public int Runs => _options.Runs;

    public double Level => _options.Level;

    public int Replications => _options.Bootstrap.Replications;

    public int Seed => _options.Bootstrap.Seed;

    public double Tau { get; internal init; }

    public string Tightening { get; internal init; } = "";

    /// <summary>From the population to the cone. At zero the rate is the test's size, and otherwise its power.</summary>
    public double SquaredDistance { get; internal init; }

    public TimeSpan Elapsed { get; internal init; }

    public IReadOnlyList<OptionProbability> Probabilities => field ??= Array.AsReadOnly(List(_design.Model).ToArray());

    public override string ToString() => $"{Window}, {SampleSize} choices each";

    private IEnumerable<OptionProbability> List(ChoiceModel model) =>
        model.Layout.Options.Select(at => new OptionProbability(
            at.Option,
            model.Situations[at.Situation],
            model.Describe(at.Situation, at.Option),
            _design.Probabilities[at.Option]
        ));
}

internal sealed record PowerOptions(int Runs, double Level, BootstrapOptions Bootstrap)
{
    public const int DefaultRuns = 500,
        DefaultReplications = 499;
    public const double DefaultLevel = 0.05;
}
