using System.Diagnostics;

namespace RumTest.Questions;

/// <summary>Runs the test of short cycles.</summary>
/// <param name="Draws">Of these only the replications, the seed and the time limit play a part.</param>
internal sealed record CycleTest(CycleOptions Cycles, PatchOptions Budgets, TestOptions Test, BootstrapOptions Draws)
{
    private const int MostListed = 1000;

    /// <summary>Whether p is at most the level, for simulations.</summary>
    public static bool Rejects(
        CycleSystem system,
        ChoiceSample sample,
        BootstrapOptions draws,
        double level,
        RunContext context
    )
    {
        var estimate = new CycleEstimate(system, sample, context);
        return estimate.Cycles.Length > 0
            && CycleBootstrap.PValueOf(estimate.Statistic, new CycleBootstrap(estimate, draws, context).Maxima) <= level;
    }

    /// <summary>Null for anything but budget data and choice data.</summary>
    public CycleTestResult? Run(object input, RunContext context)
    {
        long started = Stopwatch.GetTimestamp();
        using var deadline = new Deadline(Draws.TimeLimit, context);
        if (CycleDesign.Of(input, Budgets, Test, Cycles.MaxLength, context) is not { } design)
        {
            return null;
        }

        (TestDescription data, CycleSystem system, ChoiceSample sample, _) = design;
        sample.WarnOfFewHouseholds(data.Window, context);
        var estimate = new CycleEstimate(system, sample, context);
        CycleBootstrap? bootstrap = Replicate(estimate, input, deadline, context);
        bool isEmpty = estimate.Cycles.Length == 0;
        double[] broken = [.. estimate.Z.TakeWhile(z => z > 0)];
        return new CycleTestResult
        {
            Window = data.Window,
            FirstPeriod = data.FirstPeriod,
            LastPeriod = data.LastPeriod,
            Group = data.Group,
            GroupColumn = data.GroupColumn,
            PeriodCount = data.PeriodCount,
            GoodCount = data.GoodCount,
            SampleSize = sample.SampleSize,
            InequalityCount = estimate.Cycles.Length,
            Statistic = estimate.Statistic,
            PValue = isEmpty ? 1 : PValueOf(estimate.Statistic),
            LeastIrrationalShare = isEmpty ? 0 : bootstrap?.LeastIrrationalShare(Cycles.Level),
            Violations = broken.Take(MostListed).Select(ViolationOf).ToList().AsReadOnly(),
            ViolationCount = broken.Length,
            SignificantCount =
                bootstrap is null && !isEmpty ? null : broken.TakeWhile(z => PValueOf(z) <= Cycles.Level).Count(),
            Level = Cycles.Level,
            MaxLength = Cycles.MaxLength,
            Replications = Draws.Replications,
            Seed = Draws.Seed,
            Model = data.Model,
            Quantile = data.Quantile,
            TieTolerance = data.TieTolerance,
            Estimator = sample.Estimator.ToString(),
            Degree = sample.Degree,
            Periods = new LabelList(system.Situations),
            Goods = new LabelList(data.Goods),
            Source = data.Source,
            DataHash = design.HashData(),
            Provenance = Describe(design),
            Map = CycleMap.Of(estimate),
            Maxima = bootstrap?.Maxima ?? [],
            FullTest = inner =>
                KsTest.Run(
                    input is BudgetData budgets
                        ? new BudgetDesign(PatchFinder.Find(budgets, Budgets, inner))
                        : new MenuDesign((ChoiceData)input),
                    Test,
                    inner
                ),
            Elapsed = Stopwatch.GetElapsedTime(started),
        };

        double? PValueOf(double z) => bootstrap is null ? null : CycleBootstrap.PValueOf(z, bootstrap.Maxima);

        CycleViolation ViolationOf(double z, int rank)
        {
            Cycle cycle = estimate.Cycles[rank];
            double excess = estimate.ExcessOf(cycle);

            // Whole percentages could add up to no excess at all.
            int decimals = excess >= 0.02 ? 0 : (excess >= 0.002 ? 1 : 3);
            return new CycleViolation
            {
                Situations = new LabelList(cycle.Terms.Select(term => system.Situations[system.SituationOfTerm[term]])),
                Description = system.Describe(
                    cycle,
                    Array.ConvertAll(cycle.Terms, term => $"{Figures.Fixed(100 * estimate.Shares[term], decimals)}%")
                ),
                Excess = excess,
                Z = z,
                PValue = PValueOf(z),
            };
        }
    }

    /// <summary>Null when there is nothing to test, or the time ran out.</summary>
    private CycleBootstrap? Replicate(CycleEstimate estimate, object input, Deadline deadline, RunContext context)
    {
        if (estimate.Cycles.Length == 0)
        {
            context.Warn($"{input}: the test of short cycles has nothing to reject. {estimate.System.WhyEmpty}");
            return null;
        }

        CycleBootstrap? bootstrap = null;
        RunContext watched = Draws.TimeLimit is null ? Forecast.Watch(input, context) : deadline.Context;
        if (!deadline.Allows(() => bootstrap = new CycleBootstrap(estimate, Draws, watched)))
        {
            context.Warn(
                $"{input}: the time limit came before the p-value. "
                    + "Raise -TimeLimit, or use fewer -Replications or -MaxLength 2."
            );
        }

        estimate.Sample.ReportRedraws(Draws.Seed, context);
        return bootstrap;
    }

    private Provenance Describe(CycleDesign design)
    {
        TestDescription data = design.Data;
        var account = new Provenance { Cautions = design.Sample.Caution is { } caution ? [caution] : [] };
        data.NameIn(account);
        bool byPrices = data.Model == nameof(PreferenceModel.PricePreference);
        account.AddLabel("Size", $"{data.GoodCount} {(data.Model == "Menus" ? "alternatives" : "goods")}", "");
        account.AddSwitch(
            "Preferences over prices",
            byPrices,
            "preferences over prices",
            "preferences over what is chosen"
        );
        account.SayIf(byPrices, "preferences are over prices, as in Deb, Kitamura, Quah and Stoye (2023)");
        PatchOptions.DescribeBudgets(account, data.Quantile, data.TieTolerance);
        (Test with { Estimator = design.Sample.Estimator }).DescribeIn(account, design.System.Noun, data.HasSurveyWeights);
        data.DescribeBalanceIn(account, design.System.Noun);
        Cycles.DescribeIn(account, Draws, data.Clustered);
        account.AddLabel("Confidence", Figures.Percent(1 - Cycles.Level), "confidence ");
        return account;
    }
}
