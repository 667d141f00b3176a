using System.Runtime.CompilerServices;
using RumTest.Estimation;
using RumTest.Numerics;
using RumTest.Projection;

namespace RumTest.Inference;

/// <summary>
/// Solves the replications on all threads. Each starts from the tightened solution, and each run from a fresh pricer,
/// so no result depends on the number of threads.
/// </summary>
internal sealed class Replications
{
    /// <summary>Replications are handed out in fixed runs. Within one, they are estimated together and share the types found.</summary>
    private const int ShortRun = 8,
        LearningRun = 64;

    /// <summary>By now the master would have been as quick: the replication is all but tied with the statistic.</summary>
    private const int MostScreenSteps = 3000;

    /// <summary>Below the first the master is quicker than the screen; above the second its lanes take too much memory.</summary>
    private const int FewestScreenedOptions = 24,
        MostScreenedArcsAndSlots = 1_000_000;

    private readonly TestProblem _problem;
    private readonly Func<DrawReader> _draws;
    private readonly ReplicationTally _tally;
    private readonly ActiveSet _start;

    /// <summary>The tightened fit less the estimate: added to a resampled estimate, it gives that replication's target.</summary>
    private readonly double[] _recentring;

    private readonly SoftGraph? _softGraph;
    private int _nextRun = -1;
    private int _solved;

    public Replications(
        TestProblem problem,
        double[] tightened,
        Mixture firstGuess,
        Func<DrawReader> draws,
        ReplicationTally tally,
        RunContext context
    )
    {
        (_problem, _draws, _tally) = (problem, draws, tally);
        Projector projector = problem.CreateProjector();
        projector.Active.Restart(firstGuess.Types, tightened, context.Cancellation);
        projector.Project(tightened, StopRule.Never, context, "Steps towards the tightened fit");
        _start = projector.Active;
        _start.Compact();
        double[] fit = [.. tightened.Zip(projector.Residual.ToArray(), (target, residual) => target - residual)];
        _recentring = [.. fit.Zip(problem.Sample.Estimate, (fitted, estimate) => fitted - estimate)];

        double mass = fit.Sum() / problem.Layout.SituationCount;
        if (
            double.IsFinite(tally.StopRule.AtLeast)
            && mass > 0
            && problem.Pricing.Graph is { } graph
            && fit.Length >= FewestScreenedOptions
            && graph.Arcs.Length + graph.Slots.Length <= MostScreenedArcsAndSlots
        )
        {
            _softGraph = new SoftGraph(graph, Array.ConvertAll(fit, fitted => fitted / mass));
        }
    }

    public void Run(RunContext context)
    {
        Workers.Run(context, ((_tally.Total - 1) / RunLength) + 1, inner => new Worker(this, inner).Run());
        if (_softGraph is not null)
        {
            context.Verbose(
                $"Bounds from flows on the graph decided {_tally.Total - _solved} replications, and the master the other {_solved}."
            );
        }
    }

    private int RunLength => _problem.Pricing.Learns ? LearningRun : ShortRun;

    private sealed class Worker(Replications shared, RunContext context)
    {
        private const int Idle = -1;

        private readonly DrawReader _read = shared._draws();
        private readonly Projector _projector = shared._problem.CreateProjector();
        private int _next,
            _end;

        public void Run()
        {
            if (shared._softGraph is { } graph)
            {
                RunScreened(Screen.For(graph, shared._tally.Threshold, Simd.Best));
                return;
            }

            var target = new double[shared._recentring.Length];
            for (int replication; (replication = Take(target)) != Idle;)
            {
                shared._tally.Record(replication, Solve(target), context);
            }
        }

        /// <summary>A lane takes the next replication as soon as its own is decided.</summary>
        private void RunScreened(Screen screen)
        {
            int[] inLane = [.. Enumerable.Range(0, screen.Lanes).Select(Refill)];
            while (inLane.AsSpan().ContainsAnyExcept(Idle))
            {
                context.ThrowIfCancelled();
                screen.Advance();
                for (int lane = 0; lane < inLane.Length; lane++)
                {
                    if (
                        inLane[lane] != Idle
                        && (
                            screen.Decide(lane)
                            ?? (screen.Steps(lane) < MostScreenSteps ? null : Solve(screen.Target(lane)))
                        )
                            is double bound
                    )
                    {
                        shared._tally.Record(inLane[lane], bound, context);
                        inLane[lane] = Refill(lane);
                    }
                }
            }

            int Refill(int lane)
            {
                int replication = Take(screen.Target(lane));
                screen.Start(lane);
                return replication;
            }
        }

        /// <summary>Writes the target of the next replication and returns its number, or <see cref="Idle"/> when none is left.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Take(Span<double> target)
        {
            if (_next >= _end)
            {
                _next = Interlocked.Increment(ref shared._nextRun) * shared.RunLength;
                _end = Math.Min(_next + shared.RunLength, shared._tally.Total);
                _projector.Pricer.Reset();
                if (_next >= _end || shared._tally.CannotReject)
                {
                    _end = 0;
                    return Idle;
                }
            }

            _read(_next, target);
            for (int i = 0; i < target.Length; i++)
            {
                target[i] += shared._recentring[i];
            }

            return _next++;
        }

        private double Solve(ReadOnlySpan<double> target)
        {
            Interlocked.Increment(ref shared._solved);
            _projector.Active.CopyFrom(shared._start);
            return _projector.Project(target, shared._tally.StopRule, context);
        }
    }
}
