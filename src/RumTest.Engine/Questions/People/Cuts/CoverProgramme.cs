using Google.OrTools.LinearSolver;

namespace RumTest.Questions;

/// <summary>A <see cref="CycleCover"/> as an integer programme on SCIP, with a variable per level.</summary>
internal sealed class CoverProgramme(CycleCover cover)
{
    /// <summary>Lifts small savings well above the solver's tolerances.</summary>
    private const double Scale = 1e4;

    private const string Settings = "misc/catchctrlc = FALSE\n";

    /// <summary>What any cut must cost. It is set even when the solve is stopped.</summary>
    public double Bound { get; private set; }

    /// <summary>The cheapest cut that breaks the cycles.</summary>
    public double[] Solve(double[] incumbent, RunContext context)
    {
        using Solver solver = Solver.CreateSolver("SCIP");
        solver.SetSolverSpecificParametersAsString(Settings);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Variable[] reached = Formulate(solver);
        double[] hint = [.. reached.Select((_, level) => cover.Extra(level, incumbent) > 0 ? 0.0 : 1.0)];
        solver.SetHint(new MPVariableVector(reached), hint);

        Solver.ResultStatus status = OrTools.Interruptibly(Run, () => solver.InterruptSolve(), context.Cancellation);
        if (status != Solver.ResultStatus.OPTIMAL)
        {
            throw OrTools.Failed(status.ToString());
        }

        double[] cut = new double[incumbent.Length];
        for (int level = 0; level < reached.Length; level++)
        {
            if (reached[level].SolutionValue() > 0.5)
            {
                cover.Deepen(cut, level);
            }
        }

        return cut;

        Solver.ResultStatus Run()
        {
            Solver.ResultStatus outcome = solver.Solve(parameters);
            if (outcome is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE)
            {
                Bound = solver.Objective().BestBound() / Scale;
            }

            return outcome;
        }
    }

    /// <summary>A level is reached only after the one before it, and costs the difference.</summary>
    private Variable[] Formulate(Solver solver)
    {
        Variable[] reached = solver.MakeBoolVarArray(cover.Levels.Length);
        Objective objective = solver.Objective();
        for (int level = 0; level < reached.Length; level++)
        {
            double cost = cover.Levels[level].Cost;
            if (!cover.IsShallowest(level))
            {
                cost -= cover.Levels[level - 1].Cost;
                Constraint inOrder = solver.MakeConstraint(0, double.PositiveInfinity);
                inOrder.SetCoefficient(reached[level - 1], 1);
                inOrder.SetCoefficient(reached[level], -1);
            }

            objective.SetCoefficient(reached[level], Scale * cost);
        }

        foreach (int[] cycle in cover.Cycles)
        {
            Constraint broken = solver.MakeConstraint(1, double.PositiveInfinity);
            Array.ForEach(cycle, level => broken.SetCoefficient(reached[level], 1));
        }

        objective.SetMinimization();
        return reached;
    }
}
