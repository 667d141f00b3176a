using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>Projects on a <see cref="Slice"/> by column generation. Each thread has its own.</summary>
internal sealed class SliceProjector(Metric metric, IValuedPricer pricer)
{
    /// <summary>A squared distance is off by at most twice the best gain, which may be this share of it.</summary>
    private const double RelativeGain = 1e-9;

    /// <summary>Once rounding has stalled the fit twice, a gain this many times the tolerance is put down to it.</summary>
    private const double StalledTolerance = 100;

    private const int MostRestarts = 10;

    /// <summary>So many steps that do not descend show that rounding is in the way.</summary>
    private const int MostIdleSteps = 200;

    private const int MostEntering = 12;

    /// <summary>A cheap pricer is called once more in a step for each so many types in use.</summary>
    private const int ActivePerEntering = 16;

    private readonly int _situations = metric.Layout.SituationCount;
    private readonly double[] _fit = new double[metric.Layout.OptionCount];
    private readonly double[] _scores = new double[metric.Layout.OptionCount];
    private readonly double[] _spentScores = new double[metric.Layout.OptionCount];
    private readonly int[] _enteringPicks = new int[MostEntering * metric.Layout.SituationCount];
    private readonly double[] _enteringValues = new double[MostEntering];

    public SliceMaster Master { get; } = new(metric);

    /// <summary>The point of the slice that the last projection ended at.</summary>
    public ReadOnlySpan<double> Fit => _fit;

    /// <summary>Null unless the last projection ended on pricing. Its scores last until the next one.</summary>
    public SupportingPlane? Plane { get; private set; }

    /// <summary>The squared distance, to the end, from a first guess at the types, which may be empty.</summary>
    public double Project(ReadOnlySpan<double> target, Slice slice, ValuedType[] guess, CancellationToken cancellation)
    {
        if (guess.Length == 0)
        {
            var picks = new int[_situations];
            guess = [new ValuedType(picks, pricer.Price(target, 0, picks, cancellation))];
        }

        Master.Restart(slice, guess);
        return Iterate(target, StopRule.Never, cancellation);
    }

    /// <summary>The squared distance to the slice of another master, or a bound on the same side of the rule.</summary>
    public double Project(ReadOnlySpan<double> target, SliceMaster start, StopRule stop, CancellationToken cancellation)
    {
        pricer.Reset();
        Master.CopyFrom(start);
        return Iterate(target, stop, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Iterate(ReadOnlySpan<double> target, StopRule stop, CancellationToken cancellation)
    {
        Master.Retarget(target);
        Slice slice = Master.Slice;
        double previous = double.PositiveInfinity;
        bool isGreedy = true;
        int idleSteps = 0;
        for (int restarts = 0; restarts <= MostRestarts;)
        {
            cancellation.ThrowIfCancellationRequested();
            Plane = null;
            double squaredResidual = Score(target);
            double distance = squaredResidual + Master.Penalty;
            if (distance < stop.Below || distance < Projector.ExactFit)
            {
                return distance;
            }

            // What the types in use earn, all alike: their score plus the multiplier times their value.
            double meanValue = slice.Value + (Master.Miss / slice.Mass);
            double par = (Vectors.Dot(_scores, _fit) / slice.Mass) + (Master.Multiplier * meanValue);
            double ceiling = Price(_scores, 0, cancellation);
            var plane = new SupportingPlane(_scores, squaredResidual, Master.Multiplier, ceiling);
            Plane = plane;
            double lower = plane.LowerBound(target, slice);
            if (lower >= stop.AtLeast)
            {
                return lower;
            }

            double tolerance = Projector.GainTolerance + (RelativeGain * squaredResidual);
            if (ceiling - par <= tolerance * (restarts < 2 ? 1 : StalledTolerance))
            {
                return distance;
            }

            // A greedy step among nearly dependent types can undo thousands of steps. Cautious ones always descend.
            isGreedy &= distance < previous;
            idleSteps = distance < previous ? idleSteps : idleSteps + 1;
            previous = distance;
            if (idleSteps < MostIdleSteps + _fit.Length)
            {
                bool wasForced = Enter(ceiling, par, tolerance, cancellation);
                Master.Settle(greedy: isGreedy && !wasForced);
                continue;
            }

            restarts++;
            idleSteps = 0;
            Master.Restart(slice, Master.Types());
            Master.Retarget(target);
        }

        throw new RumTestException(
            Fault.NotConverged,
            "NotConverged",
            "A projection for the confidence interval did not converge, so there is no result. "
                + "Try another -Seed or fewer periods, and please report this with the data."
        );
    }

    /// <summary>
    /// Writes the fit, and the residual times the metric as scores. Returns the residual's squared length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(ReadOnlySpan<double> target)
    {
        Master.WriteFit(_fit);
        double squares = 0;
        for (int i = 0; i < _fit.Length; i++)
        {
            double residual = target[i] - _fit[i];
            _scores[i] = residual * metric[i];
            squares += residual * _scores[i];
        }

        return squares;
    }

    /// <summary>Writes the best type to a place among those that enter, and returns what it earns.</summary>
    private double Price(double[] scores, int place, CancellationToken cancellation)
    {
        _enteringValues[place] = pricer.Price(scores, Master.Multiplier, Entering(place), cancellation);
        return Vectors.SumAt(scores, Entering(place)) + (Master.Multiplier * _enteringValues[place]);
    }

    /// <summary>
    /// Adds the best type, and others unlike it, found by taking each one's gain out of the scores. Returns whether
    /// the best had to be forced in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enter(double earned, double par, double tolerance, CancellationToken cancellation)
    {
        int wanted = pricer.IsCheap ? Math.Min(MostEntering, 1 + (Master.Count / ActivePerEntering)) : 1;
        _scores.CopyTo(_spentScores, 0);
        int count = 1;
        for (; count < wanted; count++)
        {
            Vectors.AddAt(_spentScores, Entering(count - 1), (par - earned) / _situations);
            earned = Price(_spentScores, count, cancellation);
            if (earned - par <= tolerance)
            {
                break;
            }
        }

        if (Master.Append(_enteringPicks.AsSpan(0, count * _situations), _enteringValues.AsSpan(0, count)) > 0)
        {
            return false;
        }

        // Its picks are a combination of those in use, and its value all but so. It replaces one, as in a simplex step.
        Master.Append(Entering(0), _enteringValues.AsSpan(0, 1), force: true);
        return true;
    }

    private Span<int> Entering(int place) => _enteringPicks.AsSpan(place * _situations, _situations);
}
