using Google.OrTools.Sat;
using RumTest.Numerics;

namespace RumTest.Pricing;

/// <summary>
/// The paper's integer programme on CP-SAT, which was the fastest of OR-Tools' solvers on it and reasons in exact
/// integers. Scores are rounded to a fine grid, and what the rounding can hide is added to the ceiling.
/// </summary>
internal sealed class MipPricer(OrderingProgramme programme) : IPricer
{
    /// <summary>The most that rounding may hide, over all situations: a tenth of the master's tolerance.</summary>
    private const double RoundingBudget = 1e-12;

    /// <summary>One worker is repeatable. CP-SAT's own signal handler would make Ctrl+C end the whole process.</summary>
    private const string Parameters =
        "num_workers:1 catch_sigint_signal:false linearization_level:2 symmetry_level:0 cp_model_probing_level:0 cp_model_presolve:false";

    private CpModel? _model;

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        OptionLayout layout = programme.Space.Layout;
        (long[] points, double unit, double hidden) = Round(scores.ToArray(), layout);
        CpModel model = _model ??= Build();
        model.Model.Objective = new CpObjectiveProto();
        for (int t = 0; t < layout.SituationCount; t++)
        {
            for (int option = layout.Start(t); option < layout.End(t); option++)
            {
                model.Model.Variables[option].Domain[1] = IsDominated(t, option, points) ? 0 : 1;
                model.Model.Objective.Vars.Add(option);
                model.Model.Objective.Coeffs.Add(-points[option]);
            }
        }

        using var solver = new CpSolver { StringParameters = Parameters };
        if (
            OrTools.Interruptibly(() => solver.Solve(model), solver.StopSearch, cancellation)
            is var status
                and not CpSolverStatus.Optimal
        )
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

    private static (long[] Points, double Unit, double Hidden) Round(double[] scores, OptionLayout layout)
    {
        // The grid is as fine as the budget needs and small scores deserve, but the sum must fit CP-SAT's 63 bits.
        double unit = Math.Min(RoundingBudget / layout.SituationCount, Math.ScaleB(scores.Max(Math.Abs), -36));
        unit = Math.Max(unit, Math.ScaleB(scores.Sum(Math.Abs), -60) + 1e-300);
        long[] points = Array.ConvertAll(scores, score => (long)Math.Round(score / unit));
        return (points, unit, layout.SituationCount * unit / 2);
    }

    /// <summary>An option is of no use when another scores as well and reveals less.</summary>
    private bool IsDominated(int situation, int option, long[] points)
    {
        (ulong above, ulong beneath) = programme.Space.Reveals(situation, option);
        for (
            int other = programme.Space.Layout.Start(situation);
            other < programme.Space.Layout.End(situation);
            other++
        )
        {
            if (
                other != option
                && points[other] >= points[option]
                && programme.Space.Reveals(situation, other) is var less
                && less.Above.Within(above)
                && less.Beneath.Within(beneath)
            )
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
            model.AddLinearConstraint(
                LinearExpr.WeightedSum(
                    row.Terms.Select(term => variables[term.Variable]),
                    row.Terms.Select(term => term.Coefficient)
                ),
                row.Least,
                row.Most
            );
        }

        return model;
    }
}
