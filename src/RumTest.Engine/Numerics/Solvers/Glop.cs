using Google.OrTools.LinearSolver;

namespace RumTest.Numerics;

/// <summary>OR-Tools' simplex solver, set up for programmes that are changed a little and solved again.</summary>
internal static class Glop
{
    /// <summary>Presolve would throw the last basis away.</summary>
    public static Solver Create(bool dual = false)
    {
        Solver solver = Solver.CreateSolver("GLOP");
        solver.SetSolverSpecificParametersAsString(
            "use_preprocessing:false use_scaling:false "
                + "primal_feasibility_tolerance:1e-10 dual_feasibility_tolerance:1e-9 "
                + (dual ? "use_dual_simplex:true" : "use_dual_simplex:false")
        );
        return solver;
    }

    public static double Optimum(this Solver solver, RunContext context)
    {
        Solver.ResultStatus status = Solve(solver, context);
        if (status != Solver.ResultStatus.OPTIMAL)
        {
            // After new rows and columns, the last basis can be too near to singular to go on from.
            solver.Reset();
            status = Solve(solver, context);
        }

        if (status != Solver.ResultStatus.OPTIMAL)
        {
            throw OrTools.Failed(status.ToString());
        }

        return solver.Objective().Value();
    }

    private static Solver.ResultStatus Solve(Solver solver, RunContext context) =>
        OrTools.Interruptibly(() => solver.Solve(), () => solver.InterruptSolve(), context.Cancellation);
}
