namespace RumTest.Inference;

/// <summary>
/// Proven bounds on a statistic that the time limit cut short. It is no <see cref="KsTestResult"/>, so that nothing can
/// take it for a final one.
/// </summary>
public sealed class UnfinishedTest : IDescribed
{
    private readonly Account _account;

    internal UnfinishedTest(
        TestDescription description,
        TypeSet types,
        ChoiceSample sample,
        StatisticGap gap,
        TimeSpan elapsed
    )
    {
        _account = Account.Of(description, types, sample, Weighting.Auto) with { NamesSize = true };
        PatchCount = sample.Estimate.Length;
        SampleSize = sample.SampleSize;
        Estimator = sample.Estimator.ToString();
        StatisticLower = gap.StatisticLower;
        StatisticUpper = gap.StatisticUpper;
        Elapsed = elapsed;
    }

    /// <inheritdoc cref="KsTestResult.Window"/>
    public string Window => _account.Data.Window;

    /// <inheritdoc cref="KsTestResult.Group"/>
    public string? Group => _account.Data.Group;

    /// <inheritdoc cref="KsTestResult.PeriodCount"/>
    public int PeriodCount => _account.Data.PeriodCount;

    /// <inheritdoc cref="KsTestResult.GoodCount"/>
    public int GoodCount => _account.Data.GoodCount;

    /// <inheritdoc cref="KsTestResult.PatchCount"/>
    public int PatchCount { get; }

    /// <inheritdoc cref="KsTestResult.SampleSize"/>
    public long SampleSize { get; }

    /// <inheritdoc cref="KsTestResult.Estimator"/>
    public string Estimator { get; }

    /// <inheritdoc cref="KsTestResult.Axiom"/>
    public string Axiom => _account.Types.Label.Axiom.ToString();

    /// <inheritdoc cref="KsTestResult.Prefer"/>
    public string? Prefer => _account.Types.Label.Prefer;

    /// <inheritdoc cref="KsTestResult.TypeCount"/>
    public int? TypeCount => _account.Types.Label.Count;

    /// <inheritdoc cref="KsTestResult.TypeSet"/>
    public string? TypeSet => _account.Types.Label.Text;

    /// <summary>Always empty, so that a table of finished and unfinished tests keeps its column.</summary>
    public double? Statistic { get; }

    /// <summary>The statistic is proven to be at least this.</summary>
    public double StatisticLower { get; }

    /// <summary>The statistic is proven to be at most this.</summary>
    public double StatisticUpper { get; }

    /// <summary>The time that estimation and the bounds took.</summary>
    public TimeSpan Elapsed { get; }

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => _account.ToProvenance().ToString();

    Provenance IDescribed.Provenance => _account.ToProvenance();

    internal string Explanation =>
        $"the time limit came before the statistic was final. It is between {StatisticLower:G6} and "
        + $"{StatisticUpper:G6}. For the statistic and a p-value, run Invoke-KsTest with a longer -TimeLimit, or none.";

    /// <summary>The window.</summary>
    public override string ToString() => Window;
}
