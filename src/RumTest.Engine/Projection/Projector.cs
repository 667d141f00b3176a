using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>Hears of each step of a projection.</summary>
/// <param name="distance">The squared distance to the present fit, and so an upper bound.</param>
/// <param name="ceiling">No type scores more than this on the scores. Infinite when that is not known.</param>
internal delegate void ProjectionWatch(double distance, ReadOnlySpan<double> scores, double ceiling);

/// <summary>
/// Projects on the cone of rational types by column generation (the paper's algorithm 1). Each thread has its own.
/// </summary>
internal sealed class Projector(Metric metric, IPricer pricer, SimdWidth width, Proposer? proposer = null)
{
    /// <summary>A squared distance below this is zero.</summary>
    public const double ZeroDistance = 1e-12;

    /// <summary>
    /// Below this, what is left of the residual is the rounding of a large factor, and no guide to a better fit.
    /// </summary>
    public const double ExactFit = 1e-18;

    /// <summary>A type improves the fit when the residual scores it above this.</summary>
    public const double GainTolerance = 1e-11;

    private const int MostRepairs = 30;

    private const int RepairsPerRestart = 4;

    /// <summary>A distance is a new record when it is below the least so far by this share.</summary>
    private const double RecordMargin = 1e-10;

    /// <summary>In so small a master, a type that was costly to find is worth the cautious steps that keep it.</summary>
    private const int FewActive = 1000;

    /// <summary>A gain is no rounding error when it is this many times the drift.</summary>
    private const double RealGainOverDrift = 100;

    private readonly double[] _residual = new double[metric.Layout.OptionCount];

    /// <summary>The residual times the metric: what a type's picks are worth.</summary>
    private readonly double[] _scores = new double[metric.Layout.OptionCount];

    public ActiveSet Active { get; } = new(metric, width);

    /// <summary>The target less the fit, after a projection.</summary>
    public ReadOnlySpan<double> Residual => _residual;

    private EnteringTypes Entering => field ??= new(metric, pricer, proposer, Polish);

    /// <summary>The methods other than the graph stay as the papers have them, without a proposer.</summary>
    public static Projector For(Capabilities types, PricingPlan plan, Metric metric)
    {
        IPricer pricer = plan.CreatePricer();
        bool isCostly = !pricer.IsCheap || types.Layout.OptionCount > EnteringTypes.ManyActive;
        RankingValues? values = plan.Method == PricingMethod.Graph && isCostly ? types.LocalSearch?.Invoke() : null;
        return new Projector(metric, pricer, Simd.Best, values is null ? null : new Proposer(types.Rule!, values, metric));
    }

    /// <inheritdoc cref="EnteringTypes.Reset"/>
    public void Reset() => Entering.Reset();

    /// <summary>Projects to the end, and counts the steps as progress.</summary>
    public double Project(ReadOnlySpan<double> target, RunContext context, string activity)
    {
        int steps = 0;
        return Project(target, StopRule.Never, context, (_, _, _) => context.Progress(activity, steps++, 0));
    }

    /// <summary>
    /// The squared distance from the target to the cone, starting from the types in <see cref="Active"/>.
    /// When the rule stops it early, the result is a bound on the same side of the rule as the distance.
    /// </summary>
    public double Project(ReadOnlySpan<double> target, StopRule stop, RunContext context, ProjectionWatch? watch = null)
    {
        bool isLarge = target.Length > CholeskyFactor.LargestUnshared;
        using Team? team = isLarge && context.Threads > 1 ? new Team(context.Threads) : null;
        Active.Team = team ?? Team.Alone;
        try
        {
            return Iterate(target, stop, watch, context.Cancellation);
        }
        finally
        {
            Active.Team = Team.Alone;
        }
    }

    /// <summary>
    /// If no type gains more than about this, the lower bound ends the run; so a smaller gain is worth an exact answer.
    /// </summary>
    private static double DecisiveGain(double distance, StopRule stop) =>
        distance > stop.AtLeast ? 0.7 * (distance - Math.Sqrt(distance * stop.AtLeast)) : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Iterate(
        ReadOnlySpan<double> target,
        StopRule stop,
        ProjectionWatch? watch,
        CancellationToken cancellation
    )
    {
        Active.Retarget(target, cancellation);
        double least = double.PositiveInfinity;
        long stepLimit = 1000 + (1000L * metric.Layout.OptionCount);
        int repairs = 0;
        for (int step = 0; step < stepLimit && repairs <= MostRepairs; step++)
        {
            double distance = Active.Residual(_residual, _scores);
            bool isZero = distance < (repairs == 0 ? ExactFit : ZeroDistance);
            if (isZero || distance < stop.Below)
            {
                return distance < ZeroDistance ? 0 : distance;
            }

            // The distance is off by at most twice the gain, so near zero the tolerance must shrink with it.
            double tolerance = Math.Clamp(distance * 1e-3, GainTolerance / 100, GainTolerance / 2);
            double wantedGain = Math.Max(tolerance, DecisiveGain(distance, stop));
            Priced priced = Entering.FindFirst(_scores, tolerance, wantedGain, Active, cancellation);
            watch?.Invoke(distance, _scores, priced.Ceiling);
            bool improves = priced.Score > tolerance;
            if (improves && double.IsFinite(stop.AtLeast + priced.Ceiling))
            {
                double lower = DistanceBounds.Lower(target, _scores, priced.Ceiling, metric);
                if (lower >= stop.AtLeast)
                {
                    return lower;
                }
            }

            int entered = improves ? Active.Append(Entering.FindAll(_scores, tolerance, Active, cancellation)) : 0;
            if (entered > 0)
            {
                Active.WeedNewest(entered);

                // Greedy steps are taken only from a new record, and cautious ones always descend, so nothing cycles.
                bool isRecord = distance < least * (1 - RecordMargin);
                Active.Settle(greedy: isRecord && (proposer is null || Active.Count > FewActive), cancellation);
                least = Math.Min(least, distance);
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

    private void Polish()
    {
        Active.Refine(_scores, CancellationToken.None);
        Active.Residual(_residual, _scores);
    }

    /// <summary>Removes rounding error from the fit: by refinement, and now and then by factoring afresh.</summary>
    private void Repair(int attempt, bool gainIsReal, ReadOnlySpan<double> target, CancellationToken cancellation)
    {
        if (gainIsReal)
        {
            // The type is all but a combination of those in use. Forced in, it replaces one, as in a simplex step.
            Active.Append(Entering.First, force: true);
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
