namespace RumTest.SizeStudy;

internal delegate TestDesign Population(bool irrational, ref RandomStream random);

/// <summary>Shares of the runs that are rejected at the 5% level.</summary>
/// <param name="Default">With the default options.</param>
/// <param name="Unwarned">With the default options and no warning.</param>
/// <param name="EffectiveSize">With that rule for tau.</param>
/// <param name="Papers">With equal weights and resampling from the sample, where the defaults differ from that.</param>
internal sealed record Rates(double? Default, double? Unwarned, double? EffectiveSize, double? Papers);

/// <summary>One row of the study: a population, with the estimator to test it by.</summary>
internal sealed record SizeDesign(string Name, Population Draw, Estimator Estimator = Estimator.Auto)
{
    private const double Level = 0.05;
    private const int Replications = 499;

    /// <summary>Null for the usual types.</summary>
    public TypeRequest? Types { get; init; }

    /// <summary>All ways to test see the same samples. A rate is over those that it did not refuse.</summary>
    public Rates Simulate(bool irrational, int runs)
    {
        var verdicts = new Verdicts[runs];
        Workers.For(RunContext.Silent, runs, (run, context) => verdicts[run] = Test(irrational, run, context));
        return new Rates(
            Share(run => run.Default),
            Share(run => run.Unwarned),
            Share(run => run.EffectiveSize),
            Share(run => run.Papers)
        );

        double? Share(Func<Verdicts, bool?> verdict) =>
            verdicts.Select(verdict).Average(rejected => rejected is bool known ? Convert.ToInt32(known) : (int?)null);
    }

    private Verdicts Test(bool irrational, int run, RunContext context)
    {
        var random = new RandomStream(1, Name, run);
        TestDesign design = Draw(irrational, ref random);
        var test = new TestOptions { Estimator = Estimator, Types = Types };
        var defaults = new BootstrapOptions { Replications = Replications, Seed = run };
        ChoiceSample sample = design.Estimate(test, context);
        TypeSet model = design.Types(Types, context);
        PricingPlan pricing = model.Plan(context);
        MeanType meanType = MeanType.Of(model, Tightening.Auto, run, context);

        bool? rejected = Rejects(Weighting.Auto, defaults);
        bool wronglyRejected = rejected == true && !irrational;
        return new Verdicts(
            rejected,
            wronglyRejected && !Warns(),
            Rejects(Weighting.Auto, defaults with { TauRule = TauRule.EffectiveSize }),
            sample.IsThin ? Rejects(Weighting.Equal, defaults with { Resampling = Resampling.Sample }) : null
        );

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

    private sealed record Verdicts(bool? Default, bool Unwarned, bool? EffectiveSize, bool? Papers);
}
