using System.Runtime.CompilerServices;

namespace RumTest.Questions;

/// <summary>
/// Solves the replications on all threads. Each starts from the tightened solution, and each run from a fresh pricer,
/// so no result depends on the number of threads.
/// </summary>
internal sealed class Replications
{
    /// <summary>Replications are handed out in fixed runs, within which they are estimated together.</summary>
    private const int ShortRun = 8;

    /// <summary>A pricer that keeps the types that it found gains from a longer run.</summary>
    private const int LearningRun = 64;

    /// <summary>
    /// The master costs about as much as this many steps of the screen per option, and the busy lanes share a step's
    /// cost. A replication that needs more is all but tied with the statistic.
    /// </summary>
    private const double ScreenStepsPerOption = 1.5;

    private const double StepsPerCubedType = 0.015;
    private const int FewestSteps = 64;
    private const int MostStepsOnSomeTypes = 1024;

    /// <summary>
    /// So many replications may wait for the next stage, so that its lanes are full and memory is bounded.
    /// </summary>
    private const int MostWaiting = 128;

    private readonly TestProblem _problem;
    private readonly Resamples _resamples;
    private readonly ReplicationTally _tally;
    private readonly ActiveSet _start;

    /// <summary>
    /// The tightened fit less the resamples' centre: added to a resampled estimate, it gives that replication's target.
    /// </summary>
    private readonly double[] _recentring;

    /// <summary>Null when bounds may not end a replication.</summary>
    private readonly ScreenStages? _stages;
    private int _nextRun = -1;
    private int _relaxed;
    private int _solved;

    public Replications(
        TestProblem problem,
        TightenedFit fit,
        Resamples resamples,
        ReplicationTally tally,
        RunContext context
    )
    {
        _problem = problem;
        _resamples = resamples;
        _tally = tally;
        _start = fit.Types;
        _recentring = Vectors.Difference(fit.Projection, resamples.Centre);
        _stages = BoundsMayDecide ? new ScreenStages(problem, fit, context) : null;
    }

    private int RunLength => _problem.Pricing.Learns ? LearningRun : ShortRun;

    private bool BoundsMayDecide => double.IsFinite(_tally.StopRule.AtLeast);

    public void Run(RunContext context)
    {
        int runs = ((_tally.Total - 1) / RunLength) + 1;
        Workers.Run(context, runs, inner => new Worker(this, inner).Run());
        if (BoundsMayDecide)
        {
            int screened = _tally.Completed - _relaxed - _solved;
            context.Verbose(
                $"Simple rules decided {_relaxed} replications, flows on the graph {screened}, "
                    + $"and the master the other {_solved}."
            );
        }
    }

    /// <summary>
    /// The master's time grows with the cube of its types, and that of a step with the size of the graph.
    /// </summary>
    private double StepsWorthTheMaster(int stage)
    {
        double bySize = FewestSteps + (StepsPerCubedType * Math.Pow(_start.Count, 3) / _stages![stage]!.Graph.EntryCount);
        return Math.Min(bySize, ScreenStepsPerOption * _recentring.Length);
    }

    private sealed class Worker(Replications shared, RunContext context)
    {
        private const int Idle = -1;

        private readonly DrawReader _read = shared._resamples.CreateReader();
        private readonly Projector _projector = shared._problem.CreateProjector();
        private readonly Relaxation _relaxation = Relaxation.For(
            shared._problem.Types.Capabilities,
            shared._problem.Metric,
            shared._problem.Pricing.Graph
        );
        private readonly Screen?[] _screens = new Screen?[shared._stages?.Count ?? 0];
        private int _next;
        private int _end;

        /// <summary>Writes a target, and returns its replication or <see cref="Idle"/>.</summary>
        private delegate int Source(Span<double> target);

        public void Run() => Settle(Take, stage: 0);

        /// <summary>Settles all that a source gives, from this stage of the screen on. The master is the last.</summary>
        private void Settle(Source next, int stage)
        {
            double[] target = new double[shared._recentring.Length];
            int replication = next(target);
            for (; replication != Idle && stage < shared._stages?.Count; stage++)
            {
                if (shared._stages[stage] is { } graph)
                {
                    Screen screen = _screens[stage] ??= Screen.For(graph, shared._tally.Threshold, Simd.Best);
                    target.CopyTo(screen.Target(0));
                    RunScreened(screen, stage, replication, next);
                    return;
                }
            }

            for (; replication != Idle; replication = next(target))
            {
                shared._tally.Record(replication, Solve(target), context);
            }
        }

        /// <summary>A lane takes the next replication as soon as its own is decided or passed on.</summary>
        /// <param name="first">The replication whose target is in the first lane.</param>
        private void RunScreened(Screen screen, int stage, int first, Source next)
        {
            Queue<(int Replication, double[] Target)> waiting = [];
            bool hasAllTypes = shared._stages!.HasAllTypes(stage);
            screen.Start(0);
            int[] inLane = [first, .. Enumerable.Range(1, screen.Lanes - 1).Select(Refill)];
            while (inLane.AsSpan().ContainsAnyExcept(Idle))
            {
                context.ThrowIfCancelled();
                screen.Advance();
                int busy = inLane.Length - inLane.AsSpan().Count(Idle);
                double mostSteps = hasAllTypes ? shared.StepsWorthTheMaster(stage) * busy : MostStepsOnSomeTypes;
                for (int lane = 0; lane < inLane.Length; lane++)
                {
                    double? bound = inLane[lane] == Idle ? null : screen.Decide(lane);
                    if (bound is double proven && (hasAllTypes || proven < shared._tally.Threshold))
                    {
                        shared._tally.Record(inLane[lane], proven, context);
                        inLane[lane] = Refill(lane);
                    }
                    else if (inLane[lane] != Idle && (bound is not null || screen.Steps(lane) >= mostSteps))
                    {
                        waiting.Enqueue((inLane[lane], screen.Target(lane).ToArray()));
                        inLane[lane] = Refill(lane);
                    }
                }

                // The master gains nothing from a wait, and the other threads would end without this one.
                if (waiting.Count >= (hasAllTypes ? 1 : MostWaiting))
                {
                    Settle(TakeWaiting, stage + 1);
                }
            }

            Settle(TakeWaiting, stage + 1);

            int Refill(int lane)
            {
                int replication = next(screen.Target(lane));
                screen.Start(lane);
                return replication;
            }

            int TakeWaiting(Span<double> target)
            {
                bool isAny = waiting.TryDequeue(out (int Replication, double[] Target) taken);
                taken.Target.AsSpan().CopyTo(target);
                return isAny ? taken.Replication : Idle;
            }
        }

        /// <summary>
        /// Writes the target of the next replication that the relaxation does not decide, and returns its number, or
        /// <see cref="Idle"/> when none is left.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Take(Span<double> target)
        {
            while (_next < _end || TakeRun())
            {
                int replication = _next++;
                _read(replication, target);
                for (int i = 0; i < target.Length; i++)
                {
                    target[i] += shared._recentring[i];
                }

                if (RelaxedBound(target) is not double bound)
                {
                    return replication;
                }

                Interlocked.Increment(ref shared._relaxed);
                shared._tally.Record(replication, bound, context);
            }

            return Idle;
        }

        private double? RelaxedBound(ReadOnlySpan<double> target) =>
            shared.BoundsMayDecide
                ? _relaxation.ProveAtLeast(target, shared._tally.Threshold, context.Cancellation)
                : null;

        /// <summary>Claims the next run of replications. False when none is left, or none is needed.</summary>
        private bool TakeRun()
        {
            _next = Interlocked.Increment(ref shared._nextRun) * shared.RunLength;
            _end = shared._tally.CannotReject ? 0 : Math.Min(_next + shared.RunLength, shared._tally.Total);
            _projector.Reset();
            return _next < _end;
        }

        private double Solve(ReadOnlySpan<double> target)
        {
            Interlocked.Increment(ref shared._solved);
            _projector.Active.CopyFrom(shared._start);
            return _projector.Project(target, shared._tally.StopRule, context);
        }
    }
}
