using System.Runtime.CompilerServices;
using RumTest.Numerics;
using RumTest.Pricing;

namespace RumTest.Projection;

/// <summary>Projects on the cone of rational types by column generation (the paper's algorithm 1). Each thread has its own.</summary>
internal sealed class Projector(OptionLayout layout, IPricer pricer, SimdWidth width)
{
    /// <summary>A squared distance below this is zero.</summary>
    public const double ZeroDistance = 1e-12;

    /// <summary>A type improves the fit when the residual scores it above this.</summary>
    public const double GainTolerance = 1e-11;

    private const int MostRepairs = 30;

    /// <summary>One pass over the factor serves all types that enter together. More than a few get in each other's way.</summary>
    private const int MostEntering = 6,
        ActivePerEntering = 50;

    private readonly double[] _residual = new double[layout.OptionCount];
    private readonly double[] _scores = new double[layout.OptionCount];
    private readonly int[] _entering = new int[MostEntering * layout.SituationCount];

    public IPricer Pricer => pricer;

    public ActiveSet Active { get; } = new(layout, width);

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
        long stepLimit = 1000 + (1000L * layout.OptionCount);
        for (int step = 0, repairs = 0; step < stepLimit && repairs <= MostRepairs; step++)
        {
            double distance = Active.Residual(_residual);
            if (distance < ZeroDistance * ZeroDistance || distance < stop.Below)
            {
                return distance < ZeroDistance ? 0 : distance;
            }

            // The distance is off by at most twice the gain, so near zero the tolerance must shrink with it.
            double tolerance = Math.Clamp(distance * 1e-3, GainTolerance / 100, GainTolerance / 2);
            Priced priced = pricer.Price(
                _residual,
                Math.Max(tolerance, DecisiveGain(distance, stop)),
                Entering(0),
                cancellation
            );
            if (
                double.IsFinite(stop.AtLeast + priced.Ceiling)
                && priced.Score > tolerance
                && DistanceBounds.Lower(target, _residual, priced.Ceiling, layout.SituationCount) is double lower
                && lower >= stop.AtLeast
            )
            {
                return lower;
            }

            if (priced.Score > tolerance && Active.Append(FindMoreEntering(priced.Score, tolerance, cancellation)) > 0)
            {
                // Greedy steps are taken only from a new record, and cautious ones always descend, so nothing cycles.
                Active.Settle(greedy: distance < least * (1 - 1e-10), cancellation);
                least = Math.Min(least, distance);
                if (activity is not null)
                {
                    context.Progress(activity, step, 0);
                }
            }
            else if (
                Active.Drift(_residual) is double drift
                && drift <= GainTolerance
                && priced.Ceiling <= GainTolerance
            )
            {
                return distance < ZeroDistance ? 0 : distance;
            }
            else
            {
                Repair(
                    ++repairs,
                    gainIsReal: priced.Score > 100 * drift && priced.Score > tolerance,
                    target,
                    cancellation
                );
            }
        }

        throw new RumTestException(
            Fault.NotConverged,
            "NotConverged",
            "The projection did not converge, so there is no result. Try another -Pricing method, and please report this with the data."
        );
    }

    /// <summary>If no type gains more than about this, the lower bound ends the run; so a smaller gain is worth an exact answer.</summary>
    private static double DecisiveGain(double distance, StopRule stop) =>
        distance > stop.AtLeast ? 0.7 * (distance - Math.Sqrt(distance * stop.AtLeast)) : 0;

    private Span<int> Entering(int index) => _entering.AsSpan(index * layout.SituationCount, layout.SituationCount);

    /// <summary>Takes each found type's gain out of the scores and prices again, which gives improving types unlike each other.</summary>
    private ReadOnlySpan<int> FindMoreEntering(double gain, double tolerance, CancellationToken cancellation)
    {
        int count = 1,
            wanted = pricer.IsCheap ? Math.Min(MostEntering, 1 + (Active.Count / ActivePerEntering)) : 1;
        _residual.CopyTo(_scores, 0);
        while (count < wanted)
        {
            Vectors.AddAt(_scores, Entering(count - 1), -gain / layout.SituationCount);
            if ((gain = pricer.Price(_scores, tolerance, Entering(count), cancellation).Score) <= tolerance)
            {
                break;
            }

            count++;
        }

        return _entering.AsSpan(0, count * layout.SituationCount);
    }

    private void Repair(int attempt, bool gainIsReal, ReadOnlySpan<double> target, CancellationToken cancellation)
    {
        if (gainIsReal)
        {
            // The type is all but a combination of those in use. Forced in, it takes the place of one, as in a simplex step.
            Active.Append(Entering(0), force: true);
            Active.Settle(greedy: false, cancellation);
        }

        if (attempt % 4 == 0)
        {
            Active.Restart(Active.ToMixture().Types, target, cancellation);
        }
        else
        {
            Active.Residual(_residual);
            Active.Refine(_residual, cancellation);
        }
    }
}
