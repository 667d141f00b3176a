using System.Diagnostics;
using RumTest.Estimation;
using RumTest.Models;
using RumTest.Pricing;
using RumTest.Projection;

namespace RumTest.Inference;

/// <summary>Computes the statistic.</summary>
internal static class KsTest
{
    public static KsTestResult Run(TestDesign design, TestOptions options, RunContext context)
    {
        long started = Stopwatch.GetTimestamp();
        TestDescription description = design.Describe(options);
        ChoiceSample sample = design.Estimate(options, context);
        ChoiceModel model = design.Model;
        PricingPlan pricing = PricingPlanner.Plan(model, options.Pricing, options.MaxStates, context);
        var problem = new TestProblem(model, sample, pricing, options.Weighting);
        if (options.Weighting == Weighting.Auto && sample.IsThin)
        {
            context.Verbose($"Weighting: SampleSize, because {problem.SmallestSampleInWords}.");
        }

        Projector projector = problem.CreateProjector();
        double distance = projector.Project(sample.Estimate, StopRule.Never, context, "Steps towards the statistic");
        context.Verbose($"{description.Window}: the nearest rational population mixes {projector.Active.Count} types.");

        var outcome = new TestOutcome
        {
            PatchCount = model.Layout.OptionCount,
            SampleSize = sample.SampleSize,
            Estimator = sample.Estimator.ToString(),
            Degree = sample.Degree,
            Weighting = problem.Weighting,
            EffectiveSampleSize = problem.EffectiveSize,
            Pricing = pricing.Method.ToString(),
            Scale = sample.Scale,
            SquaredDistance = distance,
        };
        var fit = new Fit(model, problem.Metric, sample.Counts, sample.Estimate, projector.Active.ToMixture());
        var dataHash = new Lazy<string>(design.HashData);
        return new KsTestResult(description, outcome, fit, dataHash, problem, Stopwatch.GetElapsedTime(started));
    }
}
