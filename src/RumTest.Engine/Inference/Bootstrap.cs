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
        TestProblem problem = test.Problem;
        ChoiceSample sample = problem.Sample;

        // No replication is below a statistic of zero, so they are needed only for their distribution.
        bool replicate = test.SquaredDistance > 0 || options.Bound == BootstrapBound.None;
        bool needsVariance = options.Tau is null && sample.EffectiveSize is null;
        int drawn = Math.Max(replicate ? options.Replications : 0, needsVariance ? ChoiceSample.VarianceReplications : 0);
        Func<DrawReader> draws = sample.Resample(options.Seed, drawn, context);
        double tau = options.Tau ?? TighteningRule.Tau(sample, draws, context);
        (double[] meanType, Tightening tightening) = TighteningRule.MeanType(problem.Model, options.Tightening, options.Seed, context);

        var tally = new ReplicationTally(test, options);
        if (replicate)
        {
            double[] tightened = [.. sample.Estimate.Zip(meanType, (estimate, mean) => estimate - (tau * mean))];
            new Replications(problem, tightened, test.Mixture, draws, tally, context).Run(context);
        }
        else
        {
            context.Verbose("The statistic is zero, so p = 1 without solving any replication.");
            tally.RecordAllAtLeast();
        }

        sample.ReportRedraws(options.Seed, context);
        var outcome = new BootstrapOutcome
        {
            Replications = options.Replications,
            Completed = tally.Completed,
            AtLeast = tally.AtLeast,
            Seed = options.Seed,
            Tau = tau,
            Tightening = tightening.ToString(),
            Bound = options.Bound.ToString(),
            Distribution = tally.Distribution,
        };
        return new BootstrapResult(test, outcome, test.Elapsed + Stopwatch.GetElapsedTime(started));
    }
}
