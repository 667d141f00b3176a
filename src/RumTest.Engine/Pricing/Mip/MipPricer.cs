using Google.OrTools.Sat;

namespace RumTest.Pricing;

/// <summary>
/// The paper's integer programme on CP-SAT, which was the fastest of OR-Tools' solvers on it and reasons in exact
/// integers. Scores are rounded to a fine grid, and what the rounding can hide is added to the ceiling.
/// </summary>
internal sealed class MipPricer(OrderingProgramme programme) : IPricer
{
    /// <summary>The most that rounding may hide, over all situations: a tenth of the master's tolerance.</summary>
    private const double RoundingBudget = 1e-12;

    /// <summary>The largest score gets at least this many bits of the grid, however small it is.</summary>
    private const int BitsOfLargestScore = 36;

    /// <summary>The sum of all points gets at most this many, to fit CP-SAT's 63.</summary>
    private const int BitsOfSum = 60;

    /// <summary>Keeps the grid's unit above zero when every score is zero.</summary>
    private const double LeastUnit = 1e-300;

    /// <summary>
    /// One worker is repeatable. CP-SAT's own signal handler would make Ctrl+C end the whole process.
    /// </summary>
    private const string Parameters =
        "num_workers:1 catch_sigint_signal:false linearization_level:2 symmetry_level:0 "
        + "cp_model_probing_level:0 cp_model_presolve:false";

    private CpModel? _model;

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        OptionLayout layout = programme.Rule.Layout;
        (long[] points, double unit, double hidden) = Round(scores.ToArray(), layout);
        CpModel model = _model ??= Build();
        model.Model.Objective = new CpObjectiveProto();
        for (int t = 0; t < layout.SituationCount; t++)
        {
            for (int option = layout.Start(t); option < layout.End(t); option++)
            {
                // A dominated option is fixed at zero. CP-SAT minimises, so the points are negated.
                model.Model.Variables[option].Domain[1] = IsDominated(t, option, points) ? 0 : 1;
                model.Model.Objective.Vars.Add(option);
                model.Model.Objective.Coeffs.Add(-points[option]);
            }
        }

        using var solver = new CpSolver { StringParameters = Parameters };
        CpSolverStatus status = OrTools.Interruptibly(() => solver.Solve(model), solver.StopSearch, cancellation);
        if (status != CpSolverStatus.Optimal)
        {
            throw OrTools.Failed(status.ToString());
        }

        long total = 0;
        for (int t = 0; t < type.Length; t++)
        {
            type[t] = Enumerable
                .Range(layout.Start(t), layout.Size(t))
                .First(option => solver.Response!.Solution[option] == 1);
            total += points[type[t]];
        }

        return new Priced(Vectors.SumAt(scores, type), (total * unit) + hidden);
    }

    /// <summary>The scores as whole numbers of a unit, and the most that this can hide of a type's score.</summary>
    private static (long[] Points, double Unit, double Hidden) Round(double[] scores, OptionLayout layout)
    {
        double unitForBudget = RoundingBudget / layout.SituationCount;
        double unitForSmallScores = Math.ScaleB(scores.Max(Math.Abs), -BitsOfLargestScore);
        double finestThatFits = Math.ScaleB(scores.Sum(Math.Abs), -BitsOfSum) + LeastUnit;
        double unit = Math.Max(Math.Min(unitForBudget, unitForSmallScores), finestThatFits);
        long[] points = Array.ConvertAll(scores, score => (long)Math.Round(score / unit));
        return (points, unit, layout.SituationCount * unit / 2);
    }

    /// <summary>An option is of no use when another scores as well and reveals less.</summary>
    private bool IsDominated(int situation, int option, long[] points)
    {
        (ulong above, ulong beneath) = programme.Rule.Reveals(situation, option);
        OptionLayout layout = programme.Rule.Layout;
        for (int other = layout.Start(situation); other < layout.End(situation); other++)
        {
            if (other == option || points[other] < points[option])
            {
                continue;
            }

            (ulong otherAbove, ulong otherBeneath) = programme.Rule.Reveals(situation, other);
            if (otherAbove.Within(above) && otherBeneath.Within(beneath))
            {
                return true;
            }
        }

        return false;
    }

    private CpModel Build()
    {
        var model = new CpModel();
        BoolVar[] variables = [.. Enumerable.Range(0, programme.VariableCount).Select(_ => model.NewBoolVar(""))];
        foreach (OrderingProgramme.Row row in programme.Rows)
        {
            LinearExpr sum = LinearExpr.WeightedSum(
                row.Terms.Select(term => variables[term.Variable]),
                row.Terms.Select(term => term.Coefficient)
            );
            model.AddLinearConstraint(sum, row.Least, row.Most);
        }

        return model;
    }
}
