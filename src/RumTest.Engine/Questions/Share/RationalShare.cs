using System.Text.Json.Serialization;

namespace RumTest.Inference;

/// <summary>The largest share of the population that can be rational, whatever the others choose.</summary>
public sealed class RationalShare : IAnswer
{
    internal RationalShare() { }

    /// <inheritdoc cref="KsTestResult.Window"/>
    public string Window { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.Group"/>
    public string? Group { get; internal init; }

    /// <inheritdoc cref="KsTestResult.PeriodCount"/>
    public int PeriodCount { get; internal init; }

    /// <inheritdoc cref="KsTestResult.GoodCount"/>
    public int GoodCount { get; internal init; }

    /// <summary>From 0 to 1. It is an estimate, which sampling error pulls down.</summary>
    public double Share { get; internal init; }

    /// <inheritdoc cref="KsTestResult.Model"/>
    public string Model { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.Estimator"/>
    public string Estimator { get; internal init; } = "";

    /// <inheritdoc cref="KsTestResult.TypeSet"/>
    public string? TypeSet { get; internal init; }

    /// <inheritdoc cref="KsTestResult.SampleSize"/>
    public long SampleSize { get; internal init; }

    /// <inheritdoc cref="KsTestResult.Size"/>
    public string Size { get; internal init; } = "";

    /// <summary>The most that the share can be. It is above <see cref="Share"/> only after a time limit.</summary>
    public double ShareUpper { get; internal init; }

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => Provenance.ToString();

    Provenance IDescribed.Provenance => Provenance;

    [JsonInclude]
    internal Provenance Provenance { get; init; } = new();

    /// <summary>The window and the share.</summary>
    public override string ToString() => FormattableString.Invariant($"{Window}: {Share:F4}");
}
