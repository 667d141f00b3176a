using RumTest.Estimation;
using RumTest.Models;

namespace RumTest.Inference;

/// <summary>
/// Proven bounds on a statistic that the time limit cut short. It is no <see cref="KsTestResult"/>, so that nothing can
/// take it for a final one.
/// </summary>
public sealed class UnfinishedTest
{
    internal UnfinishedTest(
        TestDescription description,
        ChoiceModel model,
        ChoiceSample sample,
        StatisticGap gap,
        TimeSpan elapsed
    )
    {
        Description = description;
        Model = model;
        Degree = sample.Degree;
        PatchCount = sample.Estimate.Length;
        SampleSize = sample.SampleSize;
        Estimator = sample.Estimator.ToString();
        StatisticLower = gap.StatisticLower;
        StatisticUpper = gap.StatisticUpper;
        Elapsed = elapsed;
    }

    /// <inheritdoc cref="KsTestResult.Window"/>
    public string Window => Description.Window;

    /// <inheritdoc cref="KsTestResult.Group"/>
    public string? Group => Description.Group;

    /// <inheritdoc cref="KsTestResult.PeriodCount"/>
    public int PeriodCount => Description.PeriodCount;

    /// <inheritdoc cref="KsTestResult.GoodCount"/>
    public int GoodCount => Description.GoodCount;

    /// <inheritdoc cref="KsTestResult.PatchCount"/>
    public int PatchCount { get; }

    /// <inheritdoc cref="KsTestResult.SampleSize"/>
    public long SampleSize { get; }

    /// <inheritdoc cref="KsTestResult.Estimator"/>
    public string Estimator { get; }

    /// <inheritdoc cref="KsTestResult.Axiom"/>
    public string Axiom => Model.TypeSet.Axiom.ToString();

    /// <inheritdoc cref="KsTestResult.Prefer"/>
    public string? Prefer => Model.TypeSet.Prefer;

    /// <inheritdoc cref="KsTestResult.TypeCount"/>
    public int? TypeCount => Model.TypeSet.Count;

    /// <inheritdoc cref="KsTestResult.TypeSet"/>
    public string? TypeSet => Model.TypeSet.Text;

    /// <summary>Always empty, so that a table of finished and unfinished tests keeps its column.</summary>
    public double? Statistic { get; }

    /// <summary>The statistic is proven to be at least this.</summary>
    public double StatisticLower { get; }

    /// <summary>The statistic is proven to be at most this.</summary>
    public double StatisticUpper { get; }

    /// <summary>The time that estimation and the bounds took.</summary>
    public TimeSpan Elapsed { get; }

    internal TestDescription Description { get; }

    internal ChoiceModel Model { get; }

    internal int? Degree { get; }

    internal string Explanation =>
        $"the time limit came before the statistic was final. It is between {StatisticLower:G6} and "
        + $"{StatisticUpper:G6}. For the statistic and a p-value, run Invoke-KsTest with a longer -TimeLimit, or none.";

    /// <summary>The window.</summary>
    public override string ToString() => Window;
}
