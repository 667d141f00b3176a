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

    /// <summary>The names of the goods or the alternatives.</summary>
    public IReadOnlyList<string> Goods { get; init; } = [];

    /// <summary>The name of the data's file or folder, without its place.</summary>
    public string? Source { get; init; }

    public bool Weighted { get; init; }

    public bool Clustered { get; init; }

    public required string Model { get; init; }

    public double? Quantile { get; init; }

    public double? TieTolerance { get; init; }

    public int? MaxPatches { get; init; }

    /// <summary>The options as they were given, before Auto was resolved.</summary>
    public required TestOptions Asked { get; init; }

    public string ModuleVersion { get; init; } = Product.Version;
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
    private readonly Lazy<string> _dataHash;
    private readonly TestProblem? _problem;

    /// <param name="problem">Null for a result that was read from a file.</param>
    internal KsTestResult(
        TestDescription description,
        TestOutcome outcome,
        Fit fit,
        Lazy<string> dataHash,
        TestProblem? problem,
        TimeSpan elapsed
    ) =>
        (Description, Outcome, Fit, _dataHash, _problem, Elapsed) = (
            description,
            outcome,
            fit,
            dataHash,
            problem,
            elapsed
        );

    private protected KsTestResult(KsTestResult test, TimeSpan elapsed)
        : this(test.Description, test.Outcome, test.Fit, test._dataHash, test._problem, elapsed) { }

    public string Window => Description.Window;

    public string? FirstPeriod => Description.FirstPeriod;

    public string? LastPeriod => Description.LastPeriod;

    public string? Group => Description.Group;

    public int PeriodCount => Description.PeriodCount;

    public int GoodCount => Description.GoodCount;

    /// <summary>The periods, or the menus.</summary>
    public LabelList Periods => field ??= new LabelList(Fit.Model.Situations);

    public LabelList Goods => field ??= new LabelList(Description.Goods);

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

    public string? Source => Description.Source;

    /// <summary>A SHA-256 hash of the data that were tested.</summary>
    public string DataHash => _dataHash.Value;

    /// <summary>The version that computed it.</summary>
    public string ModuleVersion => Description.ModuleVersion;

    internal TestDescription Description { get; }

    internal TestOutcome Outcome { get; }

    internal Fit Fit { get; }

    internal TestProblem Problem =>
        _problem
        ?? throw new RumTestException(
            Fault.InvalidArgument,
            "NoHouseholds",
            $"{this} was read from a file, which holds no households to resample. Import the data and run Invoke-KsTest again.",
            this
        );

    public override string ToString() => $"{Window}, {GoodCount} {(FirstPeriod is null ? "alternatives" : "goods")}";
}
