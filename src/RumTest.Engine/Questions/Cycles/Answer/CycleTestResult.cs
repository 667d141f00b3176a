using System.Text.Json.Serialization;

namespace RumTest.Inference;

/// <summary>
/// The test of short cycles: whether the choices break an inequality that every rational population obeys.
/// </summary>
public sealed class CycleTestResult : IAdjustable
{
    internal CycleTestResult() { }

    /// <inheritdoc cref="KsTestResult.Window"/>
    public string Window { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.FirstPeriod"/>
    public string? FirstPeriod { get; internal init; }

    /// <inheritdoc cref="KsTestResult.LastPeriod"/>
    public string? LastPeriod { get; internal init; }

    /// <inheritdoc cref="KsTestResult.Group"/>
    public string? Group { get; internal init; }

    /// <inheritdoc cref="KsTestResult.GroupColumn"/>
    public string? GroupColumn { get; internal init; }

    /// <inheritdoc cref="KsTestResult.PeriodCount"/>
    public int PeriodCount { get; internal init; }

    /// <inheritdoc cref="KsTestResult.GoodCount"/>
    public int GoodCount { get; internal init; }

    /// <inheritdoc cref="KsTestResult.SampleSize"/>
    public long SampleSize { get; internal init; }

    /// <summary>The number of inequalities that were tested.</summary>
    public int InequalityCount { get; internal init; }

    /// <summary>The largest excess of any inequality, over its standard error.</summary>
    public double Statistic { get; internal init; }

    /// <summary>It is never below 0.005. Empty when a time limit ended the run.</summary>
    public double? PValue { get; internal init; }

    /// <inheritdoc cref="BootstrapResult.AdjustedPValue"/>
    public double? AdjustedPValue => Adjustment?.PValue;

    /// <summary>
    /// At least this share of the people is not rational, with a confidence of one less <see cref="Level"/>.
    /// </summary>
    public double? LeastIrrationalShare { get; internal init; }

    /// <summary>
    /// The inequalities that the estimate breaks, the worst first and at most 1,000. Chance alone breaks some: see their
    /// p-values.
    /// </summary>
    public IReadOnlyList<CycleViolation> Violations { get; internal init; } = [];

    /// <summary>How many inequalities the estimate breaks, listed or not.</summary>
    public int ViolationCount { get; internal init; }

    /// <summary>How many of those have a p-value of at most <see cref="Level"/>.</summary>
    public int? SignificantCount { get; internal init; }

    /// <summary>The significance level.</summary>
    public double Level { get; internal init; }

    /// <summary>The most budgets or menus in one cycle.</summary>
    public int MaxLength { get; internal init; }

    /// <summary>The number of bootstrap replications.</summary>
    public int Replications { get; internal init; }

    /// <summary>The seed of all random draws.</summary>
    public int Seed { get; internal init; }

    /// <inheritdoc cref="KsTestResult.Model"/>
    public string Model { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.Quantile"/>
    public double? Quantile { get; internal init; }

    /// <inheritdoc cref="KsTestResult.TieTolerance"/>
    public double? TieTolerance { get; internal init; }

    /// <inheritdoc cref="KsTestResult.Estimator"/>
    public string Estimator { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.Degree"/>
    public int? Degree { get; internal init; }

    /// <inheritdoc cref="KsTestResult.Periods"/>
    public LabelList Periods { get; internal init; } = new([]);

    /// <inheritdoc cref="KsTestResult.Goods"/>
    public LabelList Goods { get; internal init; } = new([]);

    /// <summary>The time that the test took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <inheritdoc cref="KsTestResult.Source"/>
    public string? Source { get; internal init; }

    /// <inheritdoc cref="KsTestResult.DataHash"/>
    public string DataHash { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.ModuleVersion"/>
    public string ModuleVersion => Provenance.ModuleVersion;

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => ((IDescribed)this).Provenance.ToString();

    Provenance IDescribed.Provenance => Adjustment?.AddTo(Provenance) ?? Provenance;

    string? IAnswer.View => Adjustment is null ? null : Adjustment.View;

    double? IAdjustable.ValidPValue => PValue;

    [JsonInclude]
    internal Provenance Provenance { get; init; } = new();

    [JsonInclude]
    internal Adjustment? Adjustment { get; set; }

    [JsonInclude]
    internal CycleMap Map { get; init; } = null!;

    /// <inheritdoc cref="CycleBootstrap.Maxima"/>
    [JsonInclude]
    internal double[] Maxima { get; init; } = [];

    /// <summary>
    /// The full test of the same data, which a power study fits its population by. Null for a result from a file.
    /// </summary>
    internal Func<RunContext, KsTestResult>? FullTest { get; init; }

    /// <summary>The window, and the number of goods or alternatives.</summary>
    public override string ToString() => $"{Window}, {GoodCount} {(Model == "Menus" ? "alternatives" : "goods")}";

    IAdjustable IAdjustable.With(Adjustment adjustment)
    {
        var copy = (CycleTestResult)MemberwiseClone();
        copy.Adjustment = adjustment;
        return copy;
    }
}
