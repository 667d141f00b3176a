using System.Diagnostics;
using RumTest.Data;
using RumTest.Estimation;
using RumTest.Models;
using RumTest.Models.Budgets;
using RumTest.Models.Menus;
using RumTest.Patches;
using RumTest.Pricing;
using RumTest.Projection;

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
            Goods = (IReadOnlyList<string>?)patches.Data?.Goods ?? [],
            Source = patches.Data?.Origin.ShortName,
            Weighted = patches.Data?.HasWeights ?? false,
            Clustered = patches.Data?.HasClusters ?? false,
            MaxPatches = patches.Options.MaxPatches,
            Asked = options,
            Model = patches.Model,
            Quantile = patches.Quantile,
            TieTolerance = patches.Data is null ? null : patches.TieTolerance,
        };
        ChoiceSample sample = Estimate(patches, counts, options, context);
        return Run(
            description,
            BudgetModel.Of(patches),
            sample,
            new Lazy<string>(() => patches.Data?.Hash ?? HashOf(patches, sample.Counts)),
            started,
            context
        );
    }

    public static KsTestResult Run(ChoiceData data, TestOptions options, RunContext context)
    {
        long started = Stopwatch.GetTimestamp();
        RequireFrequency(options, "menus");
        if (data.OptionCount > Limits.MenuOptions)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyOptions",
                $"{data}: the sizes of the menus add up to more than {Limits.MenuOptions:N0}, the limit. Test fewer menus."
            );
        }

        var description = new TestDescription
        {
            Window = data.Name,
            Group = data.Group,
            PeriodCount = data.MenuCount,
            GoodCount = data.AlternativeCount,
            Goods = data.Alternatives,
            Source = data.Origin.ShortName,
            Clustered = data.HasClusters,
            Model = "Menus",
            Asked = options,
        };
        var model = MenuModel.Of(data);
        return Run(
            description,
            model,
            MenuSamples.Of(data, model.Layout),
            new Lazy<string>(() => data.Hash),
            started,
            context
        );
    }

    private static string HashOf(PatchSet patches, long[] counts)
    {
        using var hash = new Fingerprint();
        return hash.Add<double>([.. patches.Budgets.SelectMany(budget => budget.Prices)]).Add<long>(counts).Finish();
    }

    private static ChoiceSample Estimate(PatchSet patches, double[]? counts, TestOptions options, RunContext context)
    {
        if ((patches.Data is null) == (counts is null))
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidCount",
                counts is null
                    ? "This patch set was made from prices alone. Give the number of choices on each patch with -Count."
                    : "-Count is for a patch set made from prices alone, and this one has households. Leave -Count out."
            );
        }

        if (counts is null && patches.Options.Model == PreferenceModel.PricePreference)
        {
            RequireFrequency(options, "-Model PricePreference");
            return HouseholdSample.Of(patches, Estimator.Frequency, 0, context);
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
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidEstimator",
                $"-Estimator {options.Estimator} uses expenditure, which plays no part with {what}. Use -Estimator Frequency.",
                options.Estimator
            );
        }
    }

    private static KsTestResult Run(
        TestDescription description,
        ChoiceModel model,
        ChoiceSample sample,
        Lazy<string> dataHash,
        long started,
        RunContext context
    )
    {
        var problem = new TestProblem(
            model,
            sample,
            PricingPlanner.Plan(model, description.Asked.Pricing, description.Asked.MaxStates, context)
        );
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
        return new KsTestResult(description, outcome, fit, dataHash, problem, Stopwatch.GetElapsedTime(started));
    }
}
