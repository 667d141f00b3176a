namespace RumTest.Questions;

/// <summary>What the tests of all values share, for every good: the sample, its resamples and tau.</summary>
internal sealed class IntervalBootstrap
{
    /// <summary>Null when the replications are drawn around each value's fit.</summary>
    private readonly Resamples? _observed;

    public IntervalBootstrap(TestProblem problem, IntervalOptions asked, RunContext context)
    {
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

    private string Level => $"{100 * (1 - Asked.Confidence):G6}%";

    /// <summary>The resamples for a value whose tightened fit is this. Every value has the same random numbers.</summary>
    public Resamples ResamplesAround(IEnumerable<double> fit) =>
        _observed ?? Problem.Sample.ResampleAround(Problem.Layout.Shares([.. fit]), Asked.Bootstrap.Seed);

    /// <summary>The interval around these estimated bounds, with a warning if it does not hold them.</summary>
    /// <param name="subject">What it is for, as in "the share of food".</param>
    public ConfidenceInterval Around(double lower, double upper, ValuedTypes types, string subject, RunContext context)
    {
        var test = new ValueTest(this, types, $"The interval for {subject}", context);
        double samplingError = 1 / Math.Sqrt(Problem.EffectiveSize);
        (double Lower, double Upper)? ends = new IntervalSearch(test, types, samplingError).Around(lower, upper);
        context.Verbose($"The interval for {subject}: {test.Effort}.");
        if (ends is null)
        {
            Warn(
                $"The data reject the model at the {Level} level: no value of {subject} fits them, so its confidence "
                    + "interval is empty. The estimated bounds are those of the nearest rational population.",
                context
            );
        }
        else if (ends.Value.Lower > lower || ends.Value.Upper < upper)
        {
            Warn(
                $"The confidence interval for {subject} leaves out an estimated bound, as the data all but reject the "
                    + $"model at the {Level} level. It is narrow because they fit badly, so do not read it as precise.",
                context
            );
        }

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

    private void Warn(string misfit, RunContext context)
    {
        const string Remedy = " The papers' tau rejects too often under a regression, so try -TauRule EffectiveSize.";
        bool papersRule = Asked.Bootstrap is { Tau: null, TauRule: TauRule.Paper };
        context.Warn(papersRule && Problem.Sample.Degree is not null ? misfit + Remedy : misfit);
    }
}
