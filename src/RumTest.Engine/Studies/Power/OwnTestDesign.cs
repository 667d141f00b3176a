namespace RumTest.Studies;

/// <summary>
/// Samples like those of a user's test, with its estimator, weights and clusters, from a population fitted to them.
/// </summary>
internal sealed record OwnTestDesign : PowerDesign
{
    /// <summary>Null for plain frequencies of independent choices, of which the counts say all.</summary>
    private readonly HouseholdPopulation? _households;

    private readonly object _identity;

    private OwnTestDesign(KsTestResult test, BoundaryPopulation population, double irrationalShare)
        : base(
            test.Window,
            test.Fit.Types,
            population.With(irrationalShare),
            test.Fit.Types.Layout.Totals(test.Fit.Counts)
        )
    {
        IrrationalShare = irrationalShare;
        Origin = test;
        _identity = new
        {
            test.DataHash,
            test.Estimator,
            test.Degree,
            test.Model,
            test.Quantile,
            test.TieTolerance,
            irrationalShare,
        };
        if (!IsPlain(test) && test.Problem.Sample is HouseholdSample households)
        {
            _households = new HouseholdPopulation(households, population.Rational, population.Irrational);
            UsualTauRule = households.UsualTauRule;
        }
    }

    public override object? Identity => _households is null ? null : _identity;

    /// <summary>One design for each share of irrational people.</summary>
    public static IEnumerable<PowerDesign> Of(
        KsTestResult test,
        IEnumerable<double> irrationalShares,
        RunContext context
    )
    {
        Fit fit = test.Fit;
        PricingPlan pricing = fit.Types.Plan(context);
        double[] estimate = fit.Types.Layout.Shares(fit.Estimate);
        var population = BoundaryPopulation.Near(estimate, fit.Types, fit.Metric, pricing, context);
        return irrationalShares.Select(share => new OwnTestDesign(test, population, share));
    }

    public override ChoiceSample Draw(int seed, int run)
    {
        if (_households is null)
        {
            return base.Draw(seed, run);
        }

        if (SampleSizes.Sum() > Limits.Rows)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyRows",
                $"A simulated sample would have more than {Limits.Rows:N0} rows, the limit. Give a lower -SampleSize."
            );
        }

        var random = new RandomStream(seed, "own households", run);
        return _households.Draw(SampleSizes, IrrationalShare ?? 0, ref random);
    }
}
