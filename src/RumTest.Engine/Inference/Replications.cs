using RumTest.Estimation;
using RumTest.Projection;

namespace RumTest.Inference;

/// <summary>
/// Solves the replications on all threads. Each starts from the tightened solution, whatever ran before it, so no
/// result depends on the number of threads.
/// </summary>
internal sealed class Replications
{
    /// <summary>Replications are handed out in runs that are estimated together.</summary>
    private const int RunLength = 8;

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
        int runs = ((_tally.Total - 1) / RunLength) + 1;
        Workers.Run(context, runs, inner =>
        {
            DrawReader read = _draws();
            Projector projector = _problem.CreateProjector();
            var target = new double[_recentring.Length];
            for (int run; (run = Interlocked.Increment(ref _nextRun)) < runs;)
            {
                for (int replication = run * RunLength; replication < Math.Min(_tally.Total, (run + 1L) * RunLength); replication++)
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
