using Google.OrTools.LinearSolver;

namespace RumTest.Pricing;

/// <summary>
/// Bounds the best score by the integer programme without its integers. On pairs that is seldom above the truth, and
/// takes a moment where a proof by branching takes minutes.
/// </summary>
internal static class LinearCeiling
{
    /// <summary>At this scale the solver's tolerances are far below the master's.</summary>
    private const double Scale = 1e4;

    /// <summary>Any multipliers prove a bound, so it does not rest on those tolerances.</summary>
    public static double Of(OrderingProgramme programme, ReadOnlySpan<double> scores, CancellationToken cancellation)
    {
        using Solver solver = Glop.Create(dual: true);
        Variable[] variables = solver.MakeNumVarArray(programme.VariableCount, 0, 1);
        Constraint[] rows = [.. programme.Rows.Select(row => solver.MakeConstraint(row.Least, row.Most))];
        foreach ((OrderingProgramme.Row row, Constraint constraint) in programme.Rows.Zip(rows))
        {
            Array.ForEach(row.Terms, term => constraint.SetCoefficient(variables[term.Variable], term.Coefficient));
        }

        var reduced = new double[variables.Length];
        scores.CopyTo(reduced);
        solver.Objective().SetMaximization();
        for (int option = 0; option < scores.Length; option++)
        {
            solver.Objective().SetCoefficient(variables[option], Scale * scores[option]);
        }

        if (
            OrTools.Interruptibly(() => solver.Solve(), () => solver.InterruptSolve(), cancellation)
            != Solver.ResultStatus.OPTIMAL
        )
        {
            return double.PositiveInfinity;
        }

        double ceiling = 0;
        foreach ((OrderingProgramme.Row row, Constraint constraint) in programme.Rows.Zip(rows))
        {
            double multiplier = constraint.DualValue() / Scale;
            ceiling += multiplier * (multiplier > 0 ? row.Most : row.Least);
            Array.ForEach(row.Terms, term => reduced[term.Variable] -= multiplier * term.Coefficient);
        }

        return ceiling + reduced.Sum(score => Math.Max(0, score));
    }
}
