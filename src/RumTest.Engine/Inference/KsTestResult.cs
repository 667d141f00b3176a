namespace RumTest.Inference;

/// <summary>What was tested, and how.</summary>
internal sealed record TestDescription
{
    public required string Window { get; init; }

    public string? FirstPeriod { get; init; }

    public string? LastPeriod { get; init; }

    public string? Group { get; init; }

    public required int PeriodCount { get; init; }

    public required int GoodCount { get; init; }

    public required string Model { get; init; }

    public double? Quantile { get; init; }

    public double? TieTolerance { get; init; }
}

internal sealed record TestOutcome
{
    public required int PatchCount { get; init; }

    public required long SampleSize { get; init; }

    public required string Estimator { get; init; }

    public int? Degree { get; init; }

    public required string Pricing { get; init; }

    public required double Scale { get; init; }

    public required double SquaredDistance { get; init; }
}

/// <summary>The Kitamura-Stoye statistic: how far the estimated choices are from those of any rational population.</summary>
public class KsTestResult
{
    internal KsTestResult(TestDescription description, TestOutcome outcome, Fit fit, TestProblem problem, TimeSpan elapsed) =>
        (Description, Outcome, Fit, Problem, Elapsed) = (description, outcome, fit, problem, elapsed);

    public string Window => Description.Window;

    public string? FirstPeriod => Description.FirstPeriod;

    public string? LastPeriod => Description.LastPeriod;

    public string? Group => Description.Group;

    public int PeriodCount => Description.PeriodCount;

    public int GoodCount => Description.GoodCount;

    public int PatchCount => Outcome.PatchCount;

    public long SampleSize => Outcome.SampleSize;

    public string Model => Description.Model;

    public double? Quantile => Description.Quantile;

    public double? TieTolerance => Description.TieTolerance;

    public string Estimator => Outcome.Estimator;

    /// <summary>Empty unless the estimator is a regression.</summary>
    public int? Degree => Outcome.Degree;

    public string Pricing => Outcome.Pricing;

    public double Scale => Outcome.Scale;

    public double SquaredDistance => Outcome.SquaredDistance;

    public double Statistic => Scale * SquaredDistance;

    /// <summary>Whether the estimate itself is a mixture of rational types. Sampling error alone often makes this false.</summary>
    public bool IsRationalizable => SquaredDistance == 0;

    /// <summary>The time that estimation, the statistic and, if there was one, the bootstrap took.</summary>
    public TimeSpan Elapsed { get; }

    internal TestDescription Description { get; }

    internal TestOutcome Outcome { get; }

    internal Fit Fit { get; }

    internal TestProblem Problem { get; }

    public override string ToString() => $"{Window}, {GoodCount} goods";
}
