using System.Text.Json.Serialization;

namespace RumTest.Studies;

/// <summary>How often the test rejects samples from one population.</summary>
public sealed class PowerResult : IAnswer
{
    internal PowerResult() { }

    /// <summary>The name of the budgets or menus that the population chooses from.</summary>
    public string Window { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.Axiom"/>
    public string Axiom { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.Prefer"/>
    public string? Prefer { get; internal init; }

    /// <inheritdoc cref="KsTestResult.TypeCount"/>
    public int? TypeCount { get; internal init; }

    /// <inheritdoc cref="KsTestResult.TypeSet"/>
    public string? TypeSet { get; internal init; }

    /// <summary>The choices drawn on each budget or menu; the least of them, if they differ.</summary>
    public long SampleSize { get; internal init; }

    /// <summary>Over the completed runs. Empty when a shard had none.</summary>
    public double? RejectionRate => Completed == 0 ? null : (double)Rejections / Completed;

    /// <summary>The simulation error of the rejection rate.</summary>
    public double? StandardError => RejectionRate is double rate ? Math.Sqrt(rate * (1 - rate) / Completed) : null;

    /// <summary>The completed runs whose p-value was at most the level.</summary>
    public int Rejections { get; internal init; }

    /// <summary>Fewer than <see cref="Runs"/> for one shard of several, or when some were refused.</summary>
    public int Completed { get; internal init; }

    /// <summary>The number of samples asked for.</summary>
    public int Runs { get; internal init; }

    /// <summary>The significance level.</summary>
    public double Level { get; internal init; }

    /// <summary>The bootstrap replications per run.</summary>
    public int Replications { get; internal init; }

    /// <summary>The seed of the samples and of their bootstraps.</summary>
    public int Seed { get; internal init; }

    /// <summary>The share of irrational people. Empty unless the population was fitted to a result's data.</summary>
    public double? IrrationalShare { get; internal init; }

    /// <summary>The estimator of every run.</summary>
    public string Estimator { get; internal init; } = "";

    /// <summary>
    /// The weighting of the first run. Under Auto, others differ only where clusters make their sizes vary.
    /// </summary>
    public string Weighting { get; internal init; } = "";

    /// <summary>The resampling of the first run, likewise.</summary>
    public string Resampling { get; internal init; } = "";

    /// <summary>The rule that set tau. Empty when tau was given.</summary>
    public string? TauRule { get; internal init; }

    /// <summary>The tightening parameter of the first run. Each run finds its own by the same rule.</summary>
    public double Tau { get; internal init; }

    /// <summary>How the cone was tightened.</summary>
    public string Tightening { get; internal init; } = "";

    /// <summary>From the population to the cone. At zero the rate is the test's size, else its power.</summary>
    public double SquaredDistance { get; internal init; }

    /// <summary>The time that the study took in this process.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The population: the probability of every option.</summary>
    public IReadOnlyList<OptionProbability> Probabilities { get; internal init; } = [];

    /// <summary>The runs whose sample was too thin to give a p-value. They count neither way.</summary>
    public int Refused { get; internal init; }

    /// <summary>The test of every run: Ks, or Cycle, which has no tau and no tightening.</summary>
    public string Test { get; internal init; } = nameof(TestKind.Ks);

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => Provenance.ToString();

    Provenance IDescribed.Provenance => Provenance;

    [JsonInclude]
    internal Provenance Provenance { get; init; } = new();

    /// <summary>The word for what was chosen from, such as "budget".</summary>
    [JsonInclude]
    internal string Situation { get; init; } = "";

    /// <inheritdoc/>
    public override string ToString() => $"{Window}{(TypeSet is null ? "" : $", {TypeSet}")}, {SampleSize} choices each";
}
