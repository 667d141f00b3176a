using System.Collections.Concurrent;

namespace RumTest.Questions;

/// <summary>
/// Tests that the population is rational and has a given mean value (Deb, Kitamura, Quah and Stoye). Replications are
/// solved in fixed batches, each from the tightened fit, so nothing depends on the number of threads.
/// </summary>
internal sealed class ValueTest
{
    /// <summary>Discrete data tie exactly, and neither rounding nor a value's clearance may break those ties.</summary>
    private const double RelativeTie = 1e-6;

    private const double AbsoluteTie = 1e-10;

    /// <summary>So many replications are held against their earlier proofs before any of them is solved.</summary>
    private const int Block = 1024;

    /// <summary>So many are solved before the verdict is looked at again.</summary>
    private const int SmallestBatch = 4;

    /// <summary>The numbers that all earlier proofs may hold. Later replications have none.</summary>
    private const int MostRemembered = 16 << 20;

    private readonly IntervalBootstrap _bootstrap;
    private readonly ValuedTypes _types;
    private readonly RunContext _context;
    private readonly SliceProjector _projector;

    /// <summary>
    /// That of the statistic, apart from the tightened fit's, so that each starts from its own last types.
    /// </summary>
    private readonly SliceProjector _untightened;

    private readonly ConcurrentBag<SliceProjector> _idleProjectors = [];
    private readonly EarlierProofs[] _earlier;

    /// <summary>The tightened fits of the values so far.</summary>
    private readonly List<ValuedPoint> _fits = [];

    /// <summary>
    /// Of the first replications, a bound from when each was last solved, plus one if it was at least the statistic.
    /// </summary>
    private readonly double[] _lastDistance;

    private int _tested;
    private long _recalled;
    private long _solved;

    public ValueTest(IntervalBootstrap bootstrap, ValuedTypes types, RunContext context)
    {
        _bootstrap = bootstrap;
        _types = types;
        _context = context;
        _projector = CreateProjector();
        _untightened = CreateProjector();
        _lastDistance = new double[Math.Min(Total, Block)];
        int remembered = Math.Min(Total, MostRemembered / EarlierProofs.Vectors / Estimate.Length);
        _earlier = [.. Enumerable.Range(0, remembered).Select(_ => new EarlierProofs())];
    }

    public string Effort =>
        $"{_tested} values tested; {_solved} replications solved, and {_recalled} settled by earlier values";

    private Metric Metric => _bootstrap.Problem.Metric;

    private double[] Estimate => _bootstrap.Problem.Sample.Estimate;

    private int Total => _bootstrap.Asked.Bootstrap.Replications;

    /// <summary>From the estimate to the mixtures of mass one with this value: J(theta) over the scale.</summary>
    public double SquaredDistance(double value) => Project(_untightened, Estimate, new Slice(1, _types.Clear(value)));

    /// <summary>Whether p is above one less the confidence. The bootstrap ends as soon as that is certain.</summary>
    public bool Accepts(double value)
    {
        _tested++;
        double threshold = (SquaredDistance(value) * (1 - RelativeTie)) - AbsoluteTie;
        if (threshold <= 0)
        {
            return true;
        }

        Trial trial = Tighten(_types.Clear(value), threshold);
        for (int first = 0; !trial.IsDecided; first += Block)
        {
            // Those that came out largest last time are the likeliest to end the trial at once.
            IEnumerable<int> open = Recall(trial, first, Math.Min(Block, Total - first)).OrderByDescending(LastDistanceOf);
            foreach (int[] batch in open.Chunk(Math.Max(SmallestBatch, Total / 32)))
            {
                if (!trial.IsDecided)
                {
                    Solve(trial, batch);
                }
            }
        }

        return trial.IsAccepted;
    }

    private double LastDistanceOf(int replication) => _lastDistance.ElementAtOrDefault(replication);

    private SliceProjector CreateProjector() => new(Metric, _types.CreatePricer());

    private double Project(SliceProjector projector, double[] target, Slice slice) =>
        projector.Project(
            target,
            slice,
            (projector.Master.Count > 0 ? projector : _untightened).Master.Types(),
            _context.Cancellation
        );

    /// <summary>Projects the estimate less tau times the centre on the slice of mass 1 - tau.</summary>
    private Trial Tighten(double value, double threshold)
    {
        double tau = _bootstrap.Tau;
        double[] tightening = Array.ConvertAll(_types.Centre(value), share => tau * share);
        var slice = new Slice(1 - tau, value);
        Project(_projector, Vectors.Difference(Estimate, tightening), slice);
        double[] fit = _projector.Fit.ToArray();
        _fits.Add(new ValuedPoint(fit, value));
        Resamples resamples = _bootstrap.ResamplesAround(fit.Zip(tightening, (fitted, added) => fitted + added));
        int mostToReject = (int)(((1 - _bootstrap.Asked.Confidence) * Total) + 1e-6);
        return new Trial(slice, threshold, resamples, fit, Total, Math.Min(mostToReject, Total - 1));
    }

    /// <summary>Records the replications that their earlier proofs settle, and returns the others.</summary>
    private int[] Recall(Trial trial, int first, int count)
    {
        var settled = new bool[count];
        ForEach(trial, [.. Enumerable.Range(first, count).TakeWhile(index => index < _earlier.Length)], Look);
        _recalled += settled.Count(known => known);
        return [.. Enumerable.Range(first, count).Where(replication => !settled[replication - first])];

        void Look(int replication, double[] target, RunContext inner)
        {
            EarlierProofs proofs = _earlier[replication];
            bool atLeast = proofs.ProvesAtLeast(target, trial.Slice, trial.Threshold);
            if (atLeast || proofs.ProvesBelow(target, trial.Slice, trial.Threshold, _fits, Metric))
            {
                settled[replication - first] = true;
                trial.Record(atLeast);
            }
        }
    }

    private void Solve(Trial trial, int[] replications)
    {
        var stop = new StopRule(trial.Threshold, trial.Threshold);
        _solved += replications.Length;
        ForEach(trial, replications, (replication, target, inner) =>
        {
            SliceProjector projector = _idleProjectors.TryTake(out SliceProjector? idle) ? idle : CreateProjector();
            double distance = projector.Project(target, _projector.Master, stop, inner.Cancellation);
            trial.Record(distance >= trial.Threshold);
            if (replication < _lastDistance.Length)
            {
                _lastDistance[replication] = distance >= trial.Threshold ? 1 + distance : distance;
            }

            _earlier.ElementAtOrDefault(replication)?.Learn(projector);
            _idleProjectors.Add(projector);
        });
    }

    /// <summary>Hands each of these replications, with its target, to the next free thread.</summary>
    private void ForEach(Trial trial, int[] replications, Action<int, double[], RunContext> work)
    {
        int taken = -1;
        Workers.Run(_context, replications.Length, inner =>
        {
            DrawReader read = trial.Resamples.CreateReader();
            var target = new double[Estimate.Length];
            for (int k = Interlocked.Increment(ref taken); k < replications.Length; k = Interlocked.Increment(ref taken))
            {
                inner.ThrowIfCancelled();
                read(replications[k], target);
                trial.Recentre(target);
                work(replications[k], target, inner);
            }
        });
    }

    /// <summary>The bootstrap of one value, and its count so far.</summary>
    /// <param name="mostToReject">The most replications at or above the statistic that still reject.</param>
    private sealed class Trial(
        Slice slice,
        double threshold,
        Resamples resamples,
        double[] fit,
        int total,
        int mostToReject
    )
    {
        private readonly double[] _recentring = Vectors.Difference(fit, resamples.Centre);
        private int _atLeast;
        private int _below;

        public Slice Slice => slice;

        public double Threshold => threshold;

        public Resamples Resamples => resamples;

        public int Recorded => _atLeast + _below;

        public bool IsAccepted => _atLeast > mostToReject;

        public bool IsDecided => IsAccepted || total - _below <= mostToReject;

        public void Record(bool atLeast) => Interlocked.Increment(ref atLeast ? ref _atLeast : ref _below);

        /// <summary>Turns a resampled estimate into that replication's target.</summary>
        public void Recentre(double[] estimate)
        {
            for (int i = 0; i < estimate.Length; i++)
            {
                estimate[i] += _recentring[i];
            }
        }
    }
}
