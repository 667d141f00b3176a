namespace RumTest.Questions;

/// <summary>
/// The least mean cost over all mixtures of rational types that give one point of the cone, by column generation
/// over a <see cref="FlowProgramme"/>, which each set of costs takes over from the last.
/// The answer is proven by a dual bound, so it does not rest on the solver's tolerances for reduced costs.
/// </summary>
internal sealed class MixtureProgramme : IDisposable
{
    /// <summary>The most by which the answer can be off.</summary>
    private const double Gap = 1e-7;

    /// <summary>The gap that is sought while types still enter, so that the last decimals are seldom off.</summary>
    private const double SoughtGap = 1e-9;

    private const int TypesPerRound = 20;

    /// <summary>A residual this short is rounding, and gives no direction.</summary>
    private const double ShortestResidual = 1e-6;

    // The residual is stretched to this length to steer pricing, but by no more than this factor.
    private const double SteeringLength = 100;
    private const double MostStretch = 1e4;

    private const int DecimalsOfAnswer = 9;

    private readonly FlowProgramme _flows;
    private readonly double[] _target;
    private readonly double[] _faceward;
    private readonly KindPricer _price;

    /// <param name="types">With <paramref name="weights"/>, the projection. It is scaled to mass one.</param>
    /// <param name="residual">The estimate less its projection.</param>
    public MixtureProgramme(KindedType[] types, double[] weights, double[] residual, KindPricer price)
    {
        _price = price;
        _target = new double[residual.Length];
        double mass = weights.Sum();
        foreach ((KindedType type, double weight) in types.Zip(weights))
        {
            Vectors.AddAt(_target, type.Picks, weight / mass);
        }

        _faceward = Steering(residual);
        _flows = new FlowProgramme(_target);
        Array.ForEach(types, type => _flows.Add(type));
    }

    /// <summary>While a cost is minimised, what it is proven to be at least.</summary>
    public double Proven { get; private set; }

    public void Dispose() => _flows.Dispose();

    /// <param name="costs">Per kind, from -1 to 1.</param>
    public double Minimise(double[] costs, string activity, RunContext context)
    {
        _flows.SetCosts(costs);
        long pivotsBefore = _flows.Pivots;
        Proven = costs.Min();
        for (int round = 1; ; round++)
        {
            (double upper, double[] duals) = _flows.Solve(context);
            int added = 0;
            if (upper - Proven > SoughtGap)
            {
                (double bound, added) = Extend(duals, costs, context);
                Proven = Math.Max(Proven, bound);
            }

            double acceptedGap = added == 0 ? Gap : SoughtGap;
            if (upper - Proven <= acceptedGap)
            {
                long pivots = _flows.Pivots - pivotsBefore;
                context.Verbose($"{activity}: {round} rounds, {pivots} pivots, {_flows.ArcCount} arcs.");
                return Math.Round(upper, DecimalsOfAnswer);
            }

            if (added == 0)
            {
                throw new RumTestException(
                    Fault.NotConverged,
                    "NotConverged",
                    $"The linear programme stalled between {Proven:G6} and {upper:G6}, "
                        + "so there is no result. Try fewer periods, and please report this with the data."
                );
            }

            context.Progress($"{activity} is between {Proven:F4} and {upper:F4}", 0, 0);
        }
    }

    /// <summary>
    /// No mixture that gives the projection holds a type that the residual scores below zero, so pricing may be steered
    /// away from those for free.
    /// </summary>
    private static double[] Steering(double[] residual)
    {
        double length = Math.Sqrt(Vectors.Dot(residual, residual));
        double stretch = Math.Min(MostStretch, SteeringLength / length);
        return Array.ConvertAll(residual, value => length > ShortestResidual ? value * stretch : 0);
    }

    /// <summary>Adds types that improve on the duals, and returns the lower bound that the duals prove.</summary>
    private (double Bound, int Added) Extend(double[] duals, double[] costs, RunContext context)
    {
        double[] scores = [.. duals.Zip(_faceward, (dual, steer) => dual + steer)];

        // An option that the target never picks scores so low that no best type holds it.
        double forbidden = -4 - (2 * scores.Sum(Math.Abs));
        scores = [.. scores.Select((score, i) => _target[i] > 0 ? score : forbidden)];
        double bound = double.NaN;
        int added = 0;
        for (int pass = 0; pass < TypesPerRound; pass++)
        {
            context.ThrowIfCancelled();
            KindedType[] found = [.. _price(scores, costs, pass == 0 ? double.PositiveInfinity : IPricer.AnyScore)];
            KindedType best = found.MaxBy(type => Gain(type, scores))!;

            if (pass == 0)
            {
                // Mixtures have mass one, so the duals overstate the cost by at most the best gain.
                bound = Vectors.Dot(scores, _target) - Gain(best, scores);
            }

            double gain = Gain(best, duals);
            if (gain <= SoughtGap || best.Picks.Any(option => _target[option] == 0) || !_flows.Add(best))
            {
                break;
            }

            // Taking the gain out of its options leads the next pass to a type unlike it.
            added++;
            double takenOut = Math.Max(Gain(best, scores), gain / 10);
            Vectors.AddAt(scores, best.Picks, -takenOut / best.Picks.Length);
        }

        return (bound, added);

        double Gain(KindedType type, double[] values) => Vectors.SumAt(values, type.Picks) - costs[type.Kind];
    }
}
