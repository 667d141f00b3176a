using System.Diagnostics;
using RumTest.Estimation;
using RumTest.Patches;
using RumTest.Projection;
using RumTest.Types;

namespace RumTest.Inference;

/// <summary>Computes the statistic.</summary>
internal static class KsTest
{
    /// <param name="counts">Choices per patch, for a patch set without households.</param>
    public static KsTestResult Run(PatchSet patches, double[]? counts, TestOptions options, RunContext context)
    {
        long started = Stopwatch.GetTimestamp();
        var description = new TestDescription
        {
            Window = patches.Window,
            FirstPeriod = patches.FirstPeriod,
            LastPeriod = patches.LastPeriod,
            PeriodCount = patches.PeriodCount,
            GoodCount = patches.GoodCount,
            Model = patches.Model,
            Quantile = patches.Data is null ? null : patches.Quantile,
            TieTolerance = patches.Data is null ? null : patches.TieTolerance,
        };
        return Run(description, BudgetModel.Of(patches), Estimate(patches, counts, options, context), options, started, context);
    }

    private static ChoiceSample Estimate(PatchSet patches, double[]? counts, TestOptions options, RunContext context)
    {
        if ((patches.Data is null) == (counts is null))
        {
            throw new RumTestException(Fault.InvalidArgument, "InvalidCount", counts is null
                ? "This patch set was made from prices alone. Give the number of choices on each patch with -Count."
                : "-Count is for a patch set made from prices alone, and this one has households. Leave -Count out.");
        }

        if (counts is null)
        {
            return HouseholdSample.Of(patches, options.Estimator, options.Degree, context);
        }

        RequireFrequency(options, "-Count");
        return CountSample.Checked(patches.Layout, patches.Periods, counts);
    }

    private static void RequireFrequency(TestOptions options, string what)
    {
        if (options.Estimator is not (Estimator.Auto or Estimator.Frequency))
        {
            throw new RumTestException(Fault.InvalidArgument, "InvalidEstimator", $"-Estimator {options.Estimator} uses expenditure, which plays no part with {what}. Use -Estimator Frequency.", options.Estimator);
        }
    }

    private static KsTestResult Run(TestDescription description, ChoiceModel model, ChoiceSample sample, TestOptions options, long started, RunContext context)
    {
        var problem = new TestProblem(model, sample, PricingPlanner.Plan(model, options.Pricing, options.MaxStates, context));
        Projector projector = problem.CreateProjector();
        double distance = projector.Project(sample.Estimate, StopRule.Never, context, "Steps towards the statistic");
        var outcome = new TestOutcome
        {
            PatchCount = model.Layout.OptionCount,
            SampleSize = sample.SampleSize,
            Estimator = sample.Estimator.ToString(),
            Degree = sample.Degree,
            Pricing = problem.Pricing.Method.ToString(),
            Scale = sample.Scale,
            SquaredDistance = distance,
        };
        context.Verbose($"{description.Window}: the nearest rational population mixes {projector.Active.Count} types.");
        var fit = new Fit(model, sample.Counts, sample.Estimate, projector.Active.ToMixture());
        return new KsTestResult(description, outcome, fit, problem, Stopwatch.GetElapsedTime(started));
    }
}
