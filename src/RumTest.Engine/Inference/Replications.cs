using RumTest.Estimation;
using RumTest.Projection;

namespace RumTest.Inference;

/// <summary>
/// Solves the replications on all threads. Each starts from the tightened solution, and each run from a fresh pricer,
/// so no result depends on the number of threads.
/// </summary>
internal sealed class Replications
{
    /// <summary>Replications are handed out in fixed runs. Within one, they are estimated together and share the types found.</summary>
    private const int ShortRun = 8, LearningRun = 64;

    private readonly TestProblem _problem;
    private readonly Func<DrawReader> _draws;
    private readonly ReplicationTally _tally;
    private readonly ActiveSet _start;

    /// <summary>The tightened fit less the estimate: added to a resampled estimate, it gives that replication's target.</summary>
    private readonly double[] _recentring;

    private int _nextRun = -1;

    public Replications(TestProblem problem, double[] tightened, Mixture firstGuess, Func<DrawReader> draws, ReplicationTally tally, RunContext context)
    {
        (_problem, _draws, _tally) = (problem, draws, tally);
        Projector projector = problem.CreateProjector();
        projector.Active.Restart(firstGuess.Types, tightened, context.Cancellation);
        projector.Project(tightened, StopRule.Never, context, "Steps towards the tightened fit");
        _start = projector.Active;
        _start.Compact();
        _recentring = new double[tightened.Length];
        for (int i = 0; i < tightened.Length; i++)
        {
            _recentring[i] = tightened[i] - projector.Residual[i] - problem.Sample.Estimate[i];
        }
    }

    public void Run(RunContext context)
    {
        int length = _problem.Pricing.Learns ? LearningRun : ShortRun, runs = ((_tally.Total - 1) / length) + 1;
        Workers.Run(context, runs, inner =>
        {
            DrawReader read = _draws();
            Projector projector = _problem.CreateProjector();
            var target = new double[_recentring.Length];
            for (int run; (run = Interlocked.Increment(ref _nextRun)) < runs;)
            {
                projector.Pricer.Reset();
                for (int replication = run * length; replication < Math.Min(_tally.Total, (run + 1L) * length); replication++)
                {
                    read(replication, target);
                    for (int i = 0; i < target.Length; i++)
                    {
                        target[i] += _recentring[i];
                    }

                    projector.Active.CopyFrom(_start);
                    _tally.Record(replication, projector.Project(target, _tally.StopRule, inner), inner);
                }
            }
        });
    }
}
