using System.Diagnostics;
using RumTest.Estimation;

namespace RumTest.Inference;

/// <summary>The tightened, recentred bootstrap of Kitamura and Stoye (2018).</summary>
internal static class Bootstrap
{
    public static BootstrapResult Run(KsTestResult input, BootstrapOptions options, RunContext context)
    {
        long started = Stopwatch.GetTimestamp();
        KsTestResult test = (input as BootstrapResult)?.Test ?? input;
        var tally = new ReplicationTally(test.SquaredDistance, test.Scale, options);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);

        // A timer cannot wait much longer than this, so a longer limit is no limit.
        if (options.TimeLimit is { TotalDays: < 40 } limit)
        {
            deadline.CancelAfter(limit);
        }

        try
        {
            Replicate(test, options, tally, context with { Cancellation = deadline.Token });
        }
        catch (OperationCanceledException) when (!context.Cancellation.IsCancellationRequested)
        {
            context.Warn(
                $"{test}: the time limit ended the bootstrap after {tally.Completed} of "
                    + $"{options.Replications} replications. "
                    + "PValueLower and PValueUpper give the range that p can still take."
            );
        }

        return new BootstrapResult(test, tally.ToOutcome(), test.Elapsed + Stopwatch.GetElapsedTime(started));
    }

    private static void Replicate(
        KsTestResult test,
        BootstrapOptions options,
        ReplicationTally tally,
        RunContext context
    )
    {
        TestProblem problem = test.Problem;
        ChoiceSample sample = problem.Sample;

        // No replication is below a statistic of zero, so they are needed only for their distribution.
        bool replicate = test.SquaredDistance > 0 || options.Bound == BootstrapBound.None;
        bool needsVariance = options.Tau is null && sample.EffectiveSize is null;
        int forPValue = replicate ? options.Replications : 0;
        int forVariance = needsVariance ? ChoiceSample.VarianceReplications : 0;
        int drawn = Math.Max(forPValue, forVariance);
        Func<DrawReader> draws = sample.Resample(options.Seed, drawn, context);
        double tau = options.Tau ?? TighteningRule.Tau(sample, draws, context);
        tally.Tau = tau;
        MeanType meanType = MeanType.Of(problem.Model, options.Tightening, options.Seed, context);
        tally.Tightening = meanType.Over;
        if (replicate)
        {
            double[] tightened = meanType.Tighten(sample.Estimate, tau);
            new Replications(problem, tightened, test.Fit.Mixture, draws, tally, context).Run(context);
        }
        else
        {
            context.Verbose("The statistic is zero, so p = 1 without solving any replication.");
            tally.RecordAllAtLeast();
        }

        sample.ReportRedraws(options.Seed, context);
    }
}
