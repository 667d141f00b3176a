using System.Runtime.CompilerServices;
using RumTest.Numerics;
using RumTest.Pricing;

namespace RumTest.Projection;

/// <summary>
/// Projects on the cone of rational types by column generation (the paper's algorithm 1). Each thread has its own.
/// </summary>
internal sealed class Projector(Metric metric, IPricer pricer, SimdWidth width)
{
    /// <summary>A squared distance below this is zero.</summary>
    public const double ZeroDistance = 1e-12;

    /// <summary>A type improves the fit when the residual scores it above this.</summary>
    public const double GainTolerance = 1e-11;

    private const int MostRepairs = 30;

    private const int RepairsPerRestart = 4;

    /// <summary>Types that enter together share a pass over the factor, but many get in each other's way.</summary>
    private const int MostEntering = 6;

    /// <summary>One more type may enter for each so many in use.</summary>
    private const int ActivePerEntering = 50;

    /// <summary>A distance is a new record when it is below the least so far by this share.</summary>
    private const double RecordMargin = 1e-10;

    /// <summary>A gain is no rounding error when it is this many times the drift.</summary>
    private const double RealGainOverDrift = 100;

    private readonly double[] _residual = new double[metric.Layout.OptionCount];

    /// <summary>The residual times the metric: what a type's picks are worth.</summary>
    private readonly double[] _scores = new double[metric.Layout.OptionCount];

    private readonly double[] _spentScores = new double[metric.Layout.OptionCount];
    private readonly int[] _entering = new int[MostEntering * metric.Layout.SituationCount];

    public IPricer Pricer => pricer;

    public ActiveSet Active { get; } = new(metric, width);

    /// <summary>The target less the fit, after <see cref="Project"/>.</summary>
    public ReadOnlySpan<double> Residual => _residual;

    /// <summary>
    /// The squared distance from the target to the cone, starting from the types in <see cref="Active"/>.
    /// When the rule stops it early, the result is a bound on the same side of the rule as the distance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Project(ReadOnlySpan<double> target, StopRule stop, RunContext context, string? activity = null)
    {
        CancellationToken cancellation = context.Cancellation;
        Active.Retarget(target, cancellation);
        double least = double.PositiveInfinity;
        long stepLimit = 1000 + (1000L * metric.Layout.OptionCount);
        int repairs = 0;
        for (int step = 0; step < stepLimit && repairs <= MostRepairs; step++)
        {
            double distance = Active.Residual(_residual, _scores);
            if (distance < ZeroDistance * ZeroDistance || distance < stop.Below)
            {
                return distance < ZeroDistance ? 0 : distance;
            }

            // The distance is off by at most twice the gain, so near zero the tolerance must shrink with it.
            double tolerance = Math.Clamp(distance * 1e-3, GainTolerance / 100, GainTolerance / 2);
            double wantedGain = Math.Max(tolerance, DecisiveGain(distance, stop));
            Priced priced = pricer.Price(_scores, wantedGain, Entering(0), cancellation);
            bool improves = priced.Score > tolerance;
            if (improves && double.IsFinite(stop.AtLeast + priced.Ceiling))
            {
                double lower = DistanceBounds.Lower(target, _scores, priced.Ceiling, metric);
                if (lower >= stop.AtLeast)
                {
                    return lower;
                }
            }

            int entered = improves ? Active.Append(FindMoreEntering(priced.Score, tolerance, cancellation)) : 0;
            if (entered > 0)
            {
                // Greedy steps are taken only from a new record, and cautious ones always descend, so nothing cycles.
                Active.Settle(greedy: distance < least * (1 - RecordMargin), cancellation);
                least = Math.Min(least, distance);
                if (activity is not null)
                {
                    context.Progress(activity, step, 0);
                }

                continue;
            }

            // Nothing entered: either the fit is the best there is, or rounding is in the way.
            double drift = Active.Drift(_scores);
            if (drift <= GainTolerance && priced.Ceiling <= GainTolerance)
            {
                return distance < ZeroDistance ? 0 : distance;
            }

            repairs++;
            bool gainIsReal = improves && priced.Score > RealGainOverDrift * drift;
            Repair(repairs, gainIsReal, target, cancellation);
        }

        throw new RumTestException(
            Fault.NotConverged,
            "NotConverged",
            "The projection did not converge, so there is no result. "
                + "Try another -Pricing method, and please report this with the data."
        );
    }

    /// <summary>
    /// If no type gains more than about this, the lower bound ends the run; so a smaller gain is worth an exact answer.
    /// </summary>
    private static double DecisiveGain(double distance, StopRule stop) =>
        distance > stop.AtLeast ? 0.7 * (distance - Math.Sqrt(distance * stop.AtLeast)) : 0;

    private Span<int> Entering(int index) =>
        _entering.AsSpan(index * metric.Layout.SituationCount, metric.Layout.SituationCount);

    /// <summary>
    /// Takes each found type's gain out of the scores and prices again, which gives improving types unlike each other.
    /// </summary>
    private ReadOnlySpan<int> FindMoreEntering(double gain, double tolerance, CancellationToken cancellation)
    {
        int count = 1;
        int wanted = pricer.IsCheap ? Math.Min(MostEntering, 1 + (Active.Count / ActivePerEntering)) : 1;
        _scores.CopyTo(_spentScores, 0);
        while (count < wanted)
        {
            double spent = gain / metric.Layout.SituationCount;
            foreach (int option in Entering(count - 1))
            {
                _spentScores[option] -= spent * metric[option];
            }

            gain = pricer.Price(_spentScores, tolerance, Entering(count), cancellation).Score;
            if (gain <= tolerance)
            {
                break;
            }

            count++;
        }

        return _entering.AsSpan(0, count * metric.Layout.SituationCount);
    }

    /// <summary>Removes rounding error from the fit: by refinement, and now and then by factoring afresh.</summary>
    private void Repair(int attempt, bool gainIsReal, ReadOnlySpan<double> target, CancellationToken cancellation)
    {
        if (gainIsReal)
        {
            // The type is all but a combination of those in use. Forced in, it replaces one, as in a simplex step.
            Active.Append(Entering(0), force: true);
            Active.Settle(greedy: false, cancellation);
        }

        if (attempt % RepairsPerRestart == 0)
        {
            Active.Restart(Active.ToMixture().Types, target, cancellation);
        }
        else
        {
            Active.Residual(_residual, _scores);
            Active.Refine(_scores, cancellation);
        }
    }
}
