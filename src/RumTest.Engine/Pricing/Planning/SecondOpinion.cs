using Google.OrTools.LinearSolver;

namespace RumTest.Pricing;

/// <summary>The best score of any rational type, by a method other than the one that found a fit.</summary>
internal static class SecondOpinion
{
    /// <summary>
    /// Past this many budgets or alternatives the integer programme takes minutes to prove an optimum.
    /// </summary>
    private const int MostMembersForMip = 15;

    /// <summary>And past this many options it takes seconds.</summary>
    private const int MostOptionsForMip = 300;

    private const double Negligible = 1e-10;

    private const int MostSearchedSets = 5_000_000;

    public static (string Method, double Best) BestScore(
        Capabilities types,
        PricingMethod used,
        double[] scores,
        RunContext context
    )
    {
        if (used != PricingMethod.TwoGoods && types.MinCut is { } rules)
        {
            return By("TwoGoods", new MinCutPricer(rules));
        }

        if (used != PricingMethod.Graph && types.Graph?.Invoke(PricingPlanner.DefaultMaxStates, context) is { } graph)
        {
            return By("Graph", new GraphPricer(graph));
        }

        // Near the optimum few menus matter, and this bound is quick to prove what a plain search cannot reach.
        bool isLarge = types.Rule!.MemberCount > MostMembersForMip && types.Layout.SituationCount > types.Rule.MemberCount;
        if (
            isLarge
            && OrTools.IsAvailable
            && new LinearCeiling(new(types.Rule), scores, context.Cancellation).Of(scores)
                is double ceiling
                    and < Negligible
        )
        {
            return ("a linear relaxation", ceiling);
        }

        bool maySearch = used == PricingMethod.Graph && types.Rule!.IsTransitive && !SuitsMip();
        if (maySearch && SearchRankings(types, scores, context) is double best)
        {
            return ("a plain search over rankings", best);
        }

        OrTools.RequireLoaded("Checking this result");
        var programme = new OrderingProgramme(types.Rule!);
        return used == PricingMethod.Graph
            ? By("Mip", new MipPricer(programme))
            : ("Mip on a second solver, SCIP", SolveWithScip(programme, scores, context));

        bool SuitsMip() =>
            types.Rule.MemberCount <= MostMembersForMip && scores.Length <= MostOptionsForMip && OrTools.IsAvailable;

        (string, double) By(string method, IPricer pricer)
        {
            var type = new int[types.Layout.SituationCount];
            Priced priced = pricer.Price(scores, double.PositiveInfinity, type, context.Cancellation);
            return (method, priced.Ceiling);
        }
    }

    /// <summary>
    /// The best value of equation (25) over all rankings, by recursion with a memo. Null when there are too many sets.
    /// </summary>
    public static double? SearchRankings(Capabilities types, double[] scores, RunContext context)
    {
        RankingValues values = types.LocalSearch!();
        values.Prepare(scores, Team.Alone);
        ulong all = BitSet.All(values.MemberCount);

        // Less than any real pick earns, and more than the dummy of a member that has none.
        double impossible = -1.5 * scores.Sum(Math.Abs);
        var known = new Dictionary<long, double>(WordComparer.Instance) { [0] = 0 };
        double result = BestOf(all);
        return known.Count > MostSearchedSets ? null : result;

        double BestOf(ulong rest)
        {
            if (known.TryGetValue((long)rest, out double best) || known.Count > MostSearchedSets)
            {
                return best;
            }

            context.ThrowIfCancelled();
            best = double.NegativeInfinity;
            foreach (int top in rest.Members())
            {
                ulong beneath = rest & ~BitSet.Of(top);
                double earned = values.Earn(top, all & ~rest, beneath);
                if (earned >= impossible)
                {
                    best = Math.Max(best, earned + BestOf(beneath));
                }
            }

            known[(long)rest] = best;
            return best;
        }
    }

    public static double SolveWithScip(OrderingProgramme programme, double[] scores, RunContext context)
    {
        // SCIP's tolerances are about 1e-7, so at this scale they are far below what is being checked.
        const double Scale = 1e7;
        using Solver solver = Solver.CreateSolver("SCIP");
        solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
        Variable[] variables = solver.MakeBoolVarArray(programme.VariableCount);
        foreach (OrderingProgramme.Row row in programme.Rows)
        {
            using Constraint constraint = solver.MakeConstraint(row.Least, row.Most);
            foreach ((int variable, int coefficient) in row.Terms)
            {
                constraint.SetCoefficient(variables[variable], coefficient);
            }
        }

        Objective objective = solver.Objective();
        objective.SetMaximization();
        for (int option = 0; option < scores.Length; option++)
        {
            objective.SetCoefficient(variables[option], Scale * scores[option]);
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Solver.ResultStatus status = OrTools.Interruptibly(
            () => solver.Solve(parameters),
            () => solver.InterruptSolve(),
            context.Cancellation
        );
        return status == Solver.ResultStatus.OPTIMAL
            ? objective.BestBound() / Scale
            : throw OrTools.Failed(status.ToString());
    }
}
