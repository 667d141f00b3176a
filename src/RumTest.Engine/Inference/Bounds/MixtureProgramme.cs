using Google.OrTools.LinearSolver;
using RumTest.Numerics;

namespace RumTest.Inference.Bounds;

/// <summary>A rational type on the observed options, and the kind of it that sets its cost.</summary>
internal sealed record KindedType(int[] Picks, int Kind);

/// <summary>Gives types among which is the one whose score, less the cost of its kind, is greatest.</summary>
internal delegate IEnumerable<KindedType> KindPricer(double[] scores, double[] costs);

/// <summary>
/// The least mean cost over all mixtures of rational types that give one point of the cone, by column generation.
/// The answer is proven by a dual bound, so it does not rest on the solver's tolerances for reduced costs.
/// </summary>
internal sealed class MixtureProgramme : IDisposable
{
    /// <summary>The most by which the answer can be off.</summary>
    private const double Gap = 1e-7;

    /// <summary>Pricing at duals between the solver's and the best so far steadies them (Wentges 1997).</summary>
    private const double Smoothing = 0.8;

    private const int TypesPerRound = 20;

    /// <summary>A residual this short is rounding, and gives no direction.</summary>
    private const double ShortestResidual = 1e-6;

    // The residual is stretched to this length to steer pricing, but by no more than this factor.
    private const double SteeringLength = 100;
    private const double MostStretch = 1e4;

    private const int DecimalsOfAnswer = 9;

    private readonly Solver _solver = Glop.Create();
    private readonly double[] _target;
    private readonly double[] _faceward;
    private readonly Constraint?[] _rows;
    private readonly KindPricer _price;
    private readonly List<(Variable Weight, int Kind)> _columns = [];
    private readonly HashSet<string> _known = [];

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
        _rows = Array.ConvertAll(_target, share => share > 0 ? _solver.MakeConstraint(share, share) : null);
        Array.ForEach(types, type => Add(type, 0));
    }

    public void Dispose() => _solver.Dispose();

    /// <param name="costs">Per kind, from -1 to 1.</param>
    public double Minimise(double[] costs, string activity, RunContext context)
    {
        _columns.ForEach(column => _solver.Objective().SetCoefficient(column.Weight, costs[column.Kind]));
        double[] centre = new double[_target.Length];
        double lower = costs.Min();
        for (int round = 0; ; round++)
        {
            double upper = _solver.Optimum(context);
            double[] duals = Array.ConvertAll(_rows, row => row?.DualValue() ?? 0);
            int added = 0;
            for (int miss = 0; added == 0 && upper - lower > Gap; miss++)
            {
                // Each probe that adds no type moves the next one from the centre towards the solver's duals.
                double pull = Smoothing - (miss * (1 - Smoothing));
                if (pull < -Smoothing)
                {
                    throw new RumTestException(
                        Fault.NotConverged,
                        "NotConverged",
                        $"The linear programme stalled between {lower:G6} and {upper:G6}, "
                            + "so there is no result. Try fewer periods, and please report this with the data."
                    );
                }

                double towardsCentre = Math.Max(0, pull);
                double[] probe = [.. duals.Select((dual, i) => dual + (towardsCentre * (centre[i] - dual)))];
                (double bound, added) = Extend(probe, duals, costs, context);
                if (bound > lower)
                {
                    lower = bound;
                    centre = probe;
                }
            }

            if (upper - lower <= Gap)
            {
                context.Verbose($"{activity}: {round + 1} rounds, {_columns.Count} types.");
                return Math.Round(upper, DecimalsOfAnswer);
            }

            context.Progress(activity, round, 0);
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

    /// <summary>
    /// Adds types that are good at the probe and improve on the duals, and returns the lower bound that the probe
    /// proves.
    /// </summary>
    private (double Bound, int Added) Extend(double[] probe, double[] duals, double[] costs, RunContext context)
    {
        double[] scores = [.. probe.Zip(_faceward, (dual, steer) => dual + steer)];

        // An option that the target never picks scores so low that no best type holds it.
        double forbidden = -4 - (2 * scores.Sum(Math.Abs));
        scores = [.. scores.Select((score, i) => _rows[i] is null ? forbidden : score)];
        double bound = double.NaN;
        int added = 0;
        for (int pass = 0; pass < TypesPerRound; pass++)
        {
            context.ThrowIfCancelled();
            KindedType[] found = [.. _price(scores, costs)];
            KindedType best = found.MaxBy(type => Gain(type, scores))!;

            if (pass == 0)
            {
                // Mixtures have mass one, so the duals overstate the cost by at most the best gain.
                bound = Vectors.Dot(scores, _target) - Gain(best, scores);
            }

            double gain = Gain(best, duals);
            if (gain <= Gap / 10 || !Add(best, costs[best.Kind]))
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

    /// <summary>Gives a type a column. False when it has one already.</summary>
    private bool Add(KindedType type, double cost)
    {
        if (!_known.Add($"{type.Kind} {string.Join(' ', type.Picks)}"))
        {
            return false;
        }

        Variable weight = _solver.MakeNumVar(0, double.PositiveInfinity, "");
        Array.ForEach(type.Picks, option => _rows[option]!.SetCoefficient(weight, 1));
        _solver.Objective().SetCoefficient(weight, cost);
        _columns.Add((weight, type.Kind));
        return true;
    }
}
