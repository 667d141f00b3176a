using RumTest.Numerics;
using RumTest.Types;

namespace RumTest.Projection;

/// <summary>Projects on the cone of rational types by column generation (the paper's algorithm 1). Each thread has its own.</summary>
internal sealed class Projector(OptionLayout layout, IPricer pricer, SimdWidth width)
{
    /// <summary>A squared distance below this is zero.</summary>
    public const double ZeroDistance = 1e-12;

    /// <summary>A type improves the fit when the residual scores it above this.</summary>
    public const double GainTolerance = 1e-11;

    private const int MostRepairs = 12;

    private readonly double[] _residual = new double[layout.OptionCount];
    private readonly int[] _entering = new int[layout.SituationCount];

    public IPricer Pricer => pricer;

    public ActiveSet Active { get; } = new(layout, width);

    /// <summary>The target less the fit, after <see cref="Project"/>.</summary>
    public ReadOnlySpan<double> Residual => _residual;

    /// <summary>
    /// The squared distance from the target to the cone, starting from the types in <see cref="Active"/>.
    /// When the rule stops it early, the result is a bound on the same side of the rule as the distance.
    /// </summary>
    public double Project(ReadOnlySpan<double> target, StopRule stop, RunContext context, string? activity = null)
    {
        CancellationToken cancellation = context.Cancellation;
        Active.Retarget(target, cancellation);
        long stepLimit = 1000 + (1000L * layout.OptionCount);
        for (int step = 0, repairs = 0; step < stepLimit && repairs <= MostRepairs; step++)
        {
            double distance = Active.Residual(_residual);
            if (distance < ZeroDistance * ZeroDistance || distance < stop.Below)
            {
                return distance < ZeroDistance ? 0 : distance;
            }

            // The distance is off by at most twice the gain, so near zero the tolerance must shrink with it.
            double tolerance = Math.Clamp(distance * 1e-3, GainTolerance / 100, GainTolerance);
            Priced priced = pricer.Price(_residual, Math.Max(tolerance, DecisiveGain(distance, stop)), _entering, cancellation);
            if (priced.Score > tolerance)
            {
                if (double.IsFinite(stop.AtLeast + priced.Ceiling)
                    && DistanceBounds.Lower(target, _residual, priced.Ceiling, layout.SituationCount) is double lower && lower >= stop.AtLeast)
                {
                    return lower;
                }

                if (Active.Append(_entering) > 0)
                {
                    Active.Settle(greedy: false, cancellation);
                    if (activity is not null)
                    {
                        context.Progress(activity, step, 0);
                    }

                    continue;
                }
            }

            if (priced.Ceiling <= GainTolerance && Active.Drift(_residual) <= GainTolerance)
            {
                return distance < ZeroDistance ? 0 : distance;
            }

            Repair(++repairs, target, cancellation);
        }

        throw new RumTestException(Fault.NotConverged, "NotConverged", "The projection did not converge, so there is no result. Try another -Pricing method, and please report this with the data.");
    }

    /// <summary>If no type gains more than about this, the lower bound ends the run; so a smaller gain is worth an exact answer.</summary>
    private static double DecisiveGain(double distance, StopRule stop) => distance > stop.AtLeast ? 0.7 * (distance - Math.Sqrt(distance * stop.AtLeast)) : 0;

    /// <summary>Rounding has bent the factor: refine the fit, and if that keeps failing factor the types afresh.</summary>
    private void Repair(int attempt, ReadOnlySpan<double> target, CancellationToken cancellation)
    {
        if (attempt % 3 == 0)
        {
            Active.Restart(Active.ToMixture().Types, target, cancellation);
        }
        else
        {
            Active.Refine(_residual, cancellation);
        }
    }
}
