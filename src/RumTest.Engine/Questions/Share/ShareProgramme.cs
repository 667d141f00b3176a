using Google.OrTools.LinearSolver;

namespace RumTest.Questions;

/// <summary>
/// The greatest mass of rational types that fits under a vector of probabilities, by column generation. Its dual puts a
/// toll on each option such that every type pays at least one; any such tolls prove an upper bound.
/// </summary>
internal sealed class ShareProgramme : IDisposable
{
    /// <summary>The most by which the answer can be off.</summary>
    private const double Gap = 1e-7;

    /// <summary>The gap that is sought while types still enter, so that the last decimals are seldom off.</summary>
    private const double SoughtGap = Gap / 100;

    /// <summary>A type that pays within this of one does not improve the programme.</summary>
    private const double LeastGain = 1e-9;

    private const int TypesPerRound = 40;

    /// <summary>
    /// The duals swing wildly, so types are sought this far from them towards the best tolls (Wentges 1997).
    /// </summary>
    private const double Smoothing = 0.8;

    private readonly Solver _solver = Glop.Create();
    private readonly double[] _probabilities;
    private readonly IPricer _pricer;
    private readonly int _situations;

    /// <summary>Null for an option that nobody picks, and so no type in the mixture.</summary>
    private readonly Constraint?[] _rows;

    private double[] _bestTolls;

    /// <param name="probabilities">With mass one in each situation.</param>
    public ShareProgramme(OptionLayout layout, double[] probabilities, IPricer pricer)
    {
        _probabilities = probabilities;
        _pricer = pricer;
        _situations = layout.SituationCount;
        _rows = Array.ConvertAll(probabilities, p => p > 0 ? _solver.MakeConstraint(double.NegativeInfinity, p) : null);
        _bestTolls = Array.ConvertAll(probabilities, p => p > 0 ? 1.0 / _situations : 1);
    }

    /// <summary>What the share is proven to be at least.</summary>
    public double Lower { get; private set; }

    /// <summary>What it is proven to be at most.</summary>
    public double Upper { get; private set; } = 1;

    public void Dispose() => _solver.Dispose();

    /// <summary>Offers a rational type. One that picks an option of probability zero is of no use.</summary>
    public void Add(int[] type)
    {
        if (type.All(option => _rows[option] is not null))
        {
            Variable mass = _solver.MakeNumVar(0, double.PositiveInfinity, "");
            _solver.Objective().SetCoefficient(mass, -1);
            Array.ForEach(type, option => _rows[option]!.SetCoefficient(mass, 1));
        }
    }

    public double Maximise(RunContext context)
    {
        for (int round = 1; ; round++)
        {
            Lower = Math.Clamp(-_solver.Optimum(context), 0, 1);

            // A toll on an option of probability zero costs nothing, so it is as high as need be.
            double[] duals = Array.ConvertAll(_rows, row => row is null ? 1 : Math.Max(0, -row.DualValue()));
            bool isOpen = Upper - Lower > SoughtGap;
            bool extended = isOpen && (Extend(duals, Smoothing, context) || Extend(duals, 0, context));
            if (!extended)
            {
                context.Verbose($"The rational share took {round} rounds and {_solver.NumVariables()} types.");
                return Upper - Lower <= Gap ? Lower : throw Stalled();
            }

            context.Progress($"The share is between {Lower:F6} and {Upper:F6}", 0, 0);
        }
    }

    private RumTestException Stalled() =>
        new(
            Fault.NotConverged,
            "NotConverged",
            $"The linear programme stalled between {Lower:G9} and {Upper:G9}, so there is no result. "
                + "Please report this with the data."
        );

    /// <summary>
    /// Adds types that pay less than one at the duals, and lowers the upper bound. False when it finds none.
    /// </summary>
    private bool Extend(double[] duals, double smoothing, RunContext context)
    {
        double[] scores = [.. duals.Zip(_bestTolls, (dual, best) => -(dual + (smoothing * (best - dual))))];
        int mostTypes = _pricer.IsCheap ? TypesPerRound : TypesPerRound / 4;
        for (int added = 0; added < mostTypes; added++)
        {
            context.ThrowIfCancelled();
            var type = new int[_situations];
            Priced priced = _pricer.Price(scores, double.PositiveInfinity, type, context.Cancellation);
            if (added == 0)
            {
                KeepIfBest(scores, leastPaid: -priced.Ceiling);
            }

            double gain = 1 - Vectors.SumAt(duals, type);
            if (gain <= LeastGain)
            {
                return added > 0;
            }

            // Raising the tolls on its options leads the next pass to a type unlike it.
            Add(type);
            Vectors.AddAt(scores, type, -gain / _situations);
        }

        return true;
    }

    /// <param name="scores">
    /// Minus the tolls, which prove a bound once they are scaled so that the least paid is one.
    /// </param>
    private void KeepIfBest(double[] scores, double leastPaid)
    {
        double collected = -Vectors.Dot(scores, _probabilities);
        if (leastPaid > 0 && collected / leastPaid < Upper)
        {
            Upper = collected / leastPaid;
            _bestTolls = Array.ConvertAll(scores, score => -score / leastPaid);
        }
    }
}
