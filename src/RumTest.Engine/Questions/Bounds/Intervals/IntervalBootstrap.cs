namespace RumTest.Questions;

/// <summary>What the tests of all values share, for every good: the sample, its resamples and tau.</summary>
internal sealed class IntervalBootstrap
{
    /// <summary>About so many values are tested to find both ends.</summary>
    private const int ValuesPerInterval = 24;

    /// <summary>Null when the replications are drawn around each value's fit.</summary>
    private readonly Resamples? _observed;

    private readonly int _expected;
    private int _tested;

    public IntervalBootstrap(TestProblem problem, IntervalOptions asked, int intervals, RunContext context)
    {
        _expected = intervals * ValuesPerInterval;
        Problem = problem;
        ChoiceSample sample = problem.Sample;
        BootstrapOptions options = asked.Bootstrap.For(sample.UsualTauRule);
        Asked = asked with { Bootstrap = options };
        Resampling = Bootstrap.Resolve(options.Resampling, sample);
        int drawn = Math.Max(options.Replications, TighteningRule.ResamplesNeeded(sample, options));
        _observed = Resampling == Resampling.Sample ? sample.Resample(options.Seed, drawn, context) : null;
        Tau = TighteningRule.Tau(problem, options, _observed, context);
    }

    public TestProblem Problem { get; }

    public IntervalOptions Asked { get; }

    /// <summary>Sample or Fitted.</summary>
    public Resampling Resampling { get; }

    public double Tau { get; }

    /// <summary>The resamples for a value whose tightened fit is this. Every value has the same random numbers.</summary>
    public Resamples ResamplesAround(IEnumerable<double> fit) =>
        _observed ?? Problem.Sample.ResampleAround(Problem.Layout.Shares([.. fit]), Asked.Bootstrap.Seed);

    /// <summary>Counts one more value as tested, by any search.</summary>
    public void Advance(RunContext context)
    {
        int tested = Interlocked.Increment(ref _tested);
        long each = Asked.Bootstrap.Replications;
        context.Progress(Forecast.Replications, tested * each, Math.Max(tested + 1, _expected) * each);
    }

    /// <param name="ends">Null when every value is rejected.</param>
    public ConfidenceInterval IntervalOf((double Lower, double Upper)? ends, ValuedTypes types)
    {
        return new ConfidenceInterval
        {
            Lower = ends?.Lower,
            Upper = ends?.Upper,
            Confidence = Asked.Confidence,
            Replications = Asked.Bootstrap.Replications,
            Seed = Asked.Bootstrap.Seed,
            Tau = Tau,
            TauRule = Asked.Bootstrap.RuleInUse(),
            Estimator = Problem.Sample.Estimator.ToString(),
            Degree = Problem.Sample.Degree,
            Weighting = Problem.Weighting.ToString(),
            Resampling = Resampling.ToString(),
            Tightening = types.Tightening.ToString(),
        };
    }

    public void DescribeIn(Provenance account, TestDescription data, ConfidenceInterval found)
    {
        Tightening tightening = Enum.Parse<Tightening>(found.Tightening);
        BootstrapOptions used = Asked.Bootstrap with { Resampling = Resampling, Tightening = tightening };
        used.DescribeIn(account, data.Clustered, data.IsPlain);
        Asked.DescribeIn(account);
    }

    public void Warn(string misfit, RunContext context)
    {
        const string Remedy = " The papers' tau rejects too often under a regression, so try -TauRule EffectiveSize.";
        bool papersRule = Asked.Bootstrap is { Tau: null, TauRule: TauRule.Paper };
        context.Warn(papersRule && Problem.Sample.Degree is not null ? misfit + Remedy : misfit);
    }
}
