using System.Diagnostics;

namespace RumTest.Questions;

/// <summary>The tightened, recentred bootstrap of Kitamura and Stoye (2018).</summary>
/// <param name="fit">The estimate's nearest rational mixture, as a first guess at the tightened one.</param>
/// <param name="meanType">Asked for only once it is needed, as counting the types can take long.</param>
internal sealed class Bootstrap(TestProblem problem, Mixture fit, Lazy<MeanType> meanType)
{
    private const int MostResampledForTauAlone = 100_000;

    private ChoiceSample Sample => problem.Sample;

    public static BootstrapResult Run(KsTestResult input, BootstrapOptions options, RunContext context)
    {
        long started = Stopwatch.GetTimestamp();
        KsTestResult test = (input as BootstrapResult)?.Test ?? input;
        options = options.For(test.Problem.Sample.UsualTauRule);
        using var deadline = new Deadline(options.TimeLimit, context);
        RunContext timed = deadline.Context;
        var meanType = new Lazy<MeanType>(() =>
            MeanType.Of(test.Problem.Types, options.Tightening, options.Seed, timed)
        );
        var bootstrap = new Bootstrap(test.Problem, test.Fit.Mixture, meanType);
        var tally = new ReplicationTally(test.SquaredDistance, test.Scale, options);
        try
        {
            bootstrap.Replicate(tally, Watched());
            test.Problem.Sample.ReportRedraws(options.Seed, timed);
            SizeWarnings.Check(test, tally, bootstrap, Watched());
        }
        catch (OperationCanceledException) when (deadline.HasPassed)
        {
            context.Warn($"{test}: {WhatTheTimeLimitEnded(tally)}");
        }

        return new BootstrapResult(test, tally.ToOutcome(), test.Elapsed + Stopwatch.GetElapsedTime(started));

        // Checking a rejection runs the replications again, so each run is forecast by a clock of its own.
        RunContext Watched() => options.TimeLimit is null ? Forecast.Watch(test, timed) : timed;
    }

    /// <summary>Whether p is at most the level, for simulations. The bootstrap ends as soon as it cannot be.</summary>
    public static bool Rejects(
        TestProblem problem,
        MeanType meanType,
        BootstrapOptions options,
        double level,
        RunContext context
    )
    {
        Projector projector = problem.CreateProjector();
        double distance = projector.Project(problem.Sample.Estimate, StopRule.Never, context);
        if (distance == 0)
        {
            return false;
        }

        var tally = new ReplicationTally(distance, problem.Sample.Scale, options.For(problem.Sample.UsualTauRule))
        {
            MostToReject = (int)((level * options.Replications) + 1e-9),
        };
        new Bootstrap(problem, projector.Active.ToMixture(), new Lazy<MeanType>(meanType)).Replicate(tally, context);
        return !tally.CannotReject;
    }

    /// <summary>Sample or Fitted.</summary>
    public static Resampling Resolve(Resampling asked, ChoiceSample sample)
    {
        if (asked == Resampling.Auto)
        {
            return sample.IsThin ? Resampling.Fitted : Resampling.Sample;
        }

        if (asked == Resampling.Fitted && sample.Estimator != Estimator.Frequency)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidResampling",
                $"-Resampling Fitted draws choices without their expenditure, which the {sample.Estimator} estimator "
                    + "needs. Use -Resampling Sample, or test with -Estimator Frequency.",
                asked
            );
        }

        return asked;
    }

    /// <summary>Runs the replications that the tally's options ask for, and records them in it.</summary>
    public void Replicate(ReplicationTally tally, RunContext context)
    {
        BootstrapOptions options = tally.Options;
        tally.Resampling = Resolve(options.Resampling, Sample);
        if (options.Resampling == Resampling.Auto && Sample.IsThin)
        {
            context.Verbose($"Resampling: Fitted, because {problem.SmallestSampleInWords}.");
        }

        // No replication is below a statistic of zero, so they are then needed only for their distribution.
        bool solve = tally.Threshold > 0 || options.Bound == BootstrapBound.None;
        int solved = solve ? options.Replications : 0;
        int forTau = TighteningRule.ResamplesNeeded(Sample, options);
        if (!solve && forTau > 0 && Sample.SampleSize > MostResampledForTauAlone)
        {
            context.Verbose(
                "The statistic is zero, so p = 1 whatever tau is. Finding tau would take long, so it is left empty."
            );
            tally.RecordAllAtLeast();
            return;
        }

        int drawn = Math.Max(solved, forTau);
        Resamples? observed =
            tally.Resampling == Resampling.Sample ? Sample.Resample(options.Seed, drawn, context) : null;

        double tau = TighteningRule.Tau(problem, options, observed, context);
        tally.Tau = tau;
        tally.Tightening = meanType.Value.Over;
        if (!solve)
        {
            context.Verbose("The statistic is zero, so p = 1 without solving any replication.");
            tally.RecordAllAtLeast();
            return;
        }

        var tightened = new TightenedFit(problem, meanType.Value, tau, fit, context);
        Resamples resamples = observed ?? Sample.ResampleAround(tightened.Population, options.Seed);
        new Replications(problem, tightened, resamples, tally, context).Run(context);
    }

    private static string WhatTheTimeLimitEnded(ReplicationTally tally)
    {
        if (tally.Completed == tally.Total)
        {
            return "the time limit came before this rejection was checked. Run it again with -TauRule EffectiveSize.";
        }

        return $"the time limit ended the bootstrap after {tally.Completed} of {tally.Total} replications. "
            + "PValueLower and PValueUpper give the range that p can still take.";
    }
}
