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

    /// <summary>Below this the master is quicker than the screen.</summary>
    private const int FewestScreenedOptions = 24;

    /// <summary>Above this the screen's lanes take too much memory.</summary>
    private const int MostScreenedArcsAndSlots = 1_000_000;

    private readonly TestProblem _problem;
    private readonly Resamples _resamples;
    private readonly ReplicationTally _tally;
    private readonly ActiveSet _start;

    /// <summary>The tightened fit less the resamples' centre: added to a resampled estimate, it gives that replication's target.</summary>
    private readonly double[] _recentring;

    private readonly SoftGraph? _softGraph;
    private int _nextRun = -1;
    private int _relaxed;
    private int _solved;

    public Replications(TestProblem problem, TightenedFit fit, Resamples resamples, ReplicationTally tally)
    {
        _problem = problem;
        _resamples = resamples;
        _tally = tally;
        _start = fit.Types;
        _recentring = Vectors.Difference(fit.Projection, resamples.Centre);
        _softGraph = SoftGraphAround(fit.Projection);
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

    /// <summary>Null when the screen cannot be used, or would not pay.</summary>
    private SoftGraph? SoftGraphAround(double[] fit)
    {
        if (!BoundsMayDecide || _problem.Pricing.Graph is not OrderGraph graph)
        {
            return null;
        }

        double mass = fit.Sum() / _problem.Layout.SituationCount;
        bool fitsInMemory = graph.Arcs.Length + graph.Slots.Length <= MostScreenedArcsAndSlots;
        if (mass <= 0 || fit.Length < FewestScreenedOptions || !fitsInMemory)
        {
            return null;
        }

        return new SoftGraph(graph, _problem.Metric, Array.ConvertAll(fit, fitted => fitted / mass));
    }

    private sealed class Worker(Replications shared, RunContext context)
    {
        private const int Idle = -1;

        private readonly DrawReader _read = shared._resamples.CreateReader();
        private readonly Projector _projector = shared._problem.CreateProjector();
        private readonly Relaxation _relaxation = Relaxation.For(
            shared._problem.Types.Capabilities,
            shared._problem.Metric
        );
        private int _next;
        private int _end;

        public void Run()
        {
            if (shared._softGraph is { } graph)
            {
                RunScreened(Screen.For(graph, shared._tally.Threshold, Simd.Best));
                return;
            }

            var target = new double[shared._recentring.Length];
            for (int replication = Take(target); replication != Idle; replication = Take(target))
            {
                shared._tally.Record(replication, Solve(target), context);
            }
        }

        /// <summary>A lane takes the next replication as soon as its own is decided.</summary>
        private void RunScreened(Screen screen)
        {
            int[] inLane = [.. Enumerable.Range(0, screen.Lanes).Select(lane => Refill(screen, lane))];
            while (inLane.AsSpan().ContainsAnyExcept(Idle))
            {
                context.ThrowIfCancelled();
                screen.Advance();
                int busy = inLane.Length - inLane.AsSpan().Count(Idle);
                for (int lane = 0; lane < inLane.Length; lane++)
                {
                    if (inLane[lane] != Idle && BoundInLane(screen, lane, busy) is double bound)
                    {
                        shared._tally.Record(inLane[lane], bound, context);
                        inLane[lane] = Refill(screen, lane);
                    }
                }
            }
        }

        /// <summary>A bound that settles the lane's replication. Null while the screen should keep at it.</summary>
        private double? BoundInLane(Screen screen, int lane, int busyLanes)
        {
            double? screened = screen.Decide(lane);
            double mostSteps = ScreenStepsPerOption * shared._recentring.Length * busyLanes;
            bool givenUp = screened is null && screen.Steps(lane) >= mostSteps;
            return givenUp ? Solve(screen.Target(lane)) : screened;
        }

        private int Refill(Screen screen, int lane)
        {
            int replication = Take(screen.Target(lane));
            screen.Start(lane);
            return replication;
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
