namespace RumTest.SizeStudy;

internal delegate TestDesign Population(bool irrational, ref RandomStream random);

/// <summary>Shares of the runs that are rejected at the 5% level.</summary>
/// <param name="Default">With the default options.</param>
/// <param name="Unwarned">With the default options and no warning.</param>
/// <param name="SaferRule">With the rule EffectiveSize for tau under a regression, and else Cautious.</param>
/// <param name="Papers">With equal weights and resampling from the sample, where the defaults differ from that.</param>
internal sealed record Rates(double? Default, double? Unwarned, double? SaferRule, double? Papers);

/// <summary>One row of the study: a population, with the estimator to test it by.</summary>
internal sealed record SizeDesign(string Name, Population Draw, Estimator Estimator = Estimator.Auto)
{
    private const double Level = 0.05;
    private const int Replications = 499;

    /// <summary>Null for the usual types.</summary>
    public TypeRequest? Types { get; init; }

    /// <summary>The share of irrational people in the runs for power, where it is known.</summary>
    public double? IrrationalShare =>
        Draw.Target is BudgetPopulation { OddPeriod: null } people ? people.IrrationalShare : null;

    public Rates Simulate(bool irrational, int runs)
    {
        double?[] shares = Shares(runs, (run, context) => FullTest(irrational, run, context));
        return new Rates(shares[0], shares[1], shares[2], shares[3]);
    }

    /// <summary>
    /// The rejections, and how often the bound on the irrational share is at most the true one. Empty for other types.
    /// </summary>
    public (double? Rejected, double? Covered) SimulateShortCycles(bool irrational, int runs)
    {
        double?[] shares = Types is null
            ? Shares(runs, (run, context) => ShortCycles(irrational, run, context))
            : [null, null];
        return (shares[0], shares[1]);
    }

    /// <summary>All ways to test see the same samples. A rate is over those that it did not refuse.</summary>
    private static double?[] Shares(int runs, Func<int, RunContext, bool?[]> test)
    {
        var verdicts = new bool?[runs][];
        Workers.For(RunContext.Silent, runs, (run, context) => verdicts[run] = test(run, context));
        return
        [
            .. verdicts[0]
                .Select(
                    (_, way) => verdicts.Average(run => run[way] is bool known ? Convert.ToInt32(known) : (int?)null)
                ),
        ];
    }

    private TestDesign Sample(bool irrational, int run)
    {
        var random = new RandomStream(1, Name, run);
        return Draw(irrational, ref random);
    }

    private bool?[] ShortCycles(bool irrational, int run, RunContext context)
    {
        TestDesign design = Sample(irrational, run);
        ChoiceSample sample = design.Estimate(new TestOptions { Estimator = Estimator }, context);
        var estimate = new CycleEstimate(
            CycleDesign.SystemOn(design.Domain, CycleOptions.DefaultMaxLength, context),
            sample,
            context
        );
        CycleBootstrap? bootstrap = null;
        _ = RumTestException.From(() =>
            bootstrap = new(estimate, new BootstrapOptions { Replications = Replications, Seed = run }, context)
        );
        double? truth = irrational ? IrrationalShare : 0;
        return bootstrap is null
            ? [null, null]
            :
            [
                CycleBootstrap.PValueOf(estimate.Statistic, bootstrap.Maxima) <= Level,
                truth is null ? null : bootstrap.LeastIrrationalShare(Level) <= truth,
            ];
    }

    private bool?[] FullTest(bool irrational, int run, RunContext context)
    {
        TestDesign design = Sample(irrational, run);
        var test = new TestOptions { Estimator = Estimator, Types = Types };
        var defaults = new BootstrapOptions { Replications = Replications, Seed = run };
        ChoiceSample sample = design.Estimate(test, context);
        TypeSet model = design.Types(Types, context);
        PricingPlan pricing = model.Plan(context);
        MeanType meanType = MeanType.Of(model, Tightening.Auto, run, context);

        bool? rejected = Rejects(Weighting.Auto, defaults);
        bool wronglyRejected = rejected == true && !irrational;
        return
        [
            rejected,
            wronglyRejected && !Warns(),
            Rejects(
                Weighting.Auto,
                defaults with
                {
                    TauRule = sample.Degree is null ? TauRule.Cautious : TauRule.EffectiveSize,
                }
            ),
            sample.IsThin
                ? Rejects(Weighting.Equal, defaults with { Resampling = Resampling.Sample, TauRule = TauRule.Paper })
                : null,
        ];

        bool? Rejects(Weighting weighting, BootstrapOptions options)
        {
            var problem = new TestProblem(model, sample, pricing, weighting);
            bool? verdict = null;
            _ = RumTestException.From(() => verdict = Bootstrap.Rejects(problem, meanType, options, Level, context));
            return verdict;
        }

        bool Warns()
        {
            List<string> warnings = [];
            Bootstrap.Run(KsTest.Run(design, test, context), defaults, context with { Warn = warnings.Add });
            return warnings.Count > 0;
        }
    }
}
