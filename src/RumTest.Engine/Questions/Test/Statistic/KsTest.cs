using System.Diagnostics;

namespace RumTest.Questions;

/// <summary>Computes the statistic.</summary>
internal sealed class KsTest
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly TestDesign _design;
    private readonly TypeSet _types;
    private readonly TestOptions _options;
    private readonly TestDescription _description;
    private readonly ChoiceSample _sample;
    private readonly Metric _metric;

    private KsTest(TestDesign design, TestOptions options, RunContext context)
    {
        _design = design;
        _options = options;
        _description = design.Describe(options);
        _types = design.Types(options.Types, context);
        _sample = design.Estimate(options, context);
        _sample.WarnOfFewHouseholds(_description.Window, context);
        TypeWarnings.Check(_types, _description.Window, _sample, context);
        _metric = Metric.Of(TestProblem.Resolve(options.Weighting, _sample), _types.Layout, _sample.Counts);
        Forecast.WarnOfLongStatistic(_description.Window, _types.Domain, context);
    }

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public static KsTestResult Run(TestDesign design, TestOptions options, RunContext context)
    {
        var test = new KsTest(design, options, context);
        return test.Finish(test.GapIn(context), context);
    }

    /// <summary>
    /// A <see cref="KsTestResult"/>, or an <see cref="UnfinishedTest"/> when the deadline passes first. The estimate is
    /// finished in any case, as there are no bounds without it.
    /// </summary>
    public static object RunUntil(Deadline deadline, TestDesign design, TestOptions options, RunContext context)
    {
        var test = new KsTest(design, options, context);
        StatisticGap gap = test.GapIn(deadline.Context);
        try
        {
            gap.Relax();
            return test.Finish(gap, deadline.Context);
        }
        catch (OperationCanceledException) when (deadline.HasPassed)
        {
            var unfinished = new UnfinishedTest(test._description, test._types, test._sample, gap, test.Elapsed);
            context.Warn($"{unfinished.Window}: {unfinished.Explanation}");
            return unfinished;
        }
    }

    private StatisticGap GapIn(RunContext context) => new(_types.Capabilities, _metric, _sample, context);

    private KsTestResult Finish(StatisticGap gap, RunContext context)
    {
        PricingPlan pricing = _types.Plan(context, _options.Pricing, _options.MaxStates);
        var problem = new TestProblem(_types, _sample, pricing, _options.Weighting) { Geometry = _design.Geometry };
        if (_options.Weighting == Weighting.Auto && _sample.IsThin)
        {
            context.Verbose($"Weighting: SampleSize, because {problem.SmallestSampleInWords}.");
        }

        Projector projector = problem.CreateProjector();
        double distance = projector.Project(_sample.Estimate, StopRule.Never, context, gap.Watch(pricing));
        context.Verbose($"{_description.Window}: the nearest rational population mixes {projector.Active.Count} types.");

        var outcome = new TestOutcome
        {
            PatchCount = _types.Layout.OptionCount,
            SampleSize = _sample.SampleSize,
            Estimator = _sample.Estimator.ToString(),
            Degree = _sample.Degree,
            Weighting = problem.Weighting,
            EffectiveSampleSize = problem.EffectiveSize,
            Caution = _sample.Caution,
            Pricing = pricing.Method.ToString(),
            Scale = _sample.Scale,
            SquaredDistance = distance,
        };
        var fit = new Fit(_types, problem.Metric, _sample.Counts, _sample.Estimate, projector.Active.ToMixture());
        return new KsTestResult(_description, outcome, fit, new Lazy<string>(_design.HashData), problem, Elapsed);
    }
}
