using Google.OrTools.LinearSolver;

namespace RumTest.Pricing;

/// <summary>
/// Bounds the best score by the multipliers of the integer programme without its integers. Any multipliers prove a bound,
/// so it does not rest on the solver's tolerances, and those for one set of scores also serve for the next.
/// </summary>
internal sealed class LinearCeiling
{
    /// <summary>At this scale the solver's tolerances are far below the master's.</summary>
    private const double Scale = 1e4;

    private readonly OrderingProgramme _programme;
    private readonly (OrderingProgramme.Row Row, double Value)[] _multipliers;

    /// <summary>With the multipliers that are best for these scores.</summary>
    public LinearCeiling(OrderingProgramme programme, ReadOnlySpan<double> scores, CancellationToken cancellation)
    {
        _programme = programme;
        using Solver solver = Glop.Create(dual: true);
        Variable[] variables = solver.MakeNumVarArray(programme.VariableCount, 0, 1);
        Constraint[] rows = [.. programme.Rows.Select(row => solver.MakeConstraint(row.Least, row.Most))];
        foreach ((OrderingProgramme.Row row, Constraint constraint) in programme.Rows.Zip(rows))
        {
            Array.ForEach(row.Terms, term => constraint.SetCoefficient(variables[term.Variable], term.Coefficient));
        }

        solver.Objective().SetMaximization();
        for (int option = 0; option < scores.Length; option++)
        {
            solver.Objective().SetCoefficient(variables[option], Scale * scores[option]);
        }

        Solver.ResultStatus status = OrTools.Interruptibly(
            () => solver.Solve(),
            () => solver.InterruptSolve(),
            cancellation
        );
        IEnumerable<double> values =
            status == Solver.ResultStatus.OPTIMAL ? rows.Select(row => row.DualValue() / Scale) : [];
        _multipliers = [.. programme.Rows.Zip(values).Where(pair => pair.Second != 0)];
    }

    /// <summary>No type scores more than this.</summary>
    public double Of(ReadOnlySpan<double> scores) => Parts(scores).Values.Sum();

    /// <summary>
    /// The ceiling, split among sets of members. On menus, the parts within any set add up to a ceiling for the menus
    /// within it: a row's slack is never negative when each pair's term counts from the time that the pair is ordered.
    /// </summary>
    public Dictionary<ulong, double> Parts(ReadOnlySpan<double> scores)
    {
        var parts = new Dictionary<ulong, double>();
        var reduced = new double[_programme.VariableCount];
        scores.CopyTo(reduced);
        OptionLayout layout = _programme.Rule.Layout;
        foreach ((OrderingProgramme.Row row, double multiplier) in _multipliers)
        {
            ulong members = 0;
            double part = multiplier * (multiplier > 0 ? row.Most : row.Least);
            foreach ((int variable, int coefficient) in row.Terms)
            {
                members |= _programme.MembersOf[variable];
                reduced[variable] -= multiplier * coefficient;
                double ofPair = variable < layout.OptionCount ? 0 : Math.Max(0, multiplier * coefficient);
                Add(_programme.MembersOf[variable], ofPair);
                part -= ofPair;
            }

            Add(members, part);
        }

        foreach (int situation in layout.Situations)
        {
            Add(_programme.MembersOf[layout.Start(situation)], reduced[layout.Range(situation)].Max());
        }

        for (int pair = layout.OptionCount; pair < reduced.Length; pair++)
        {
            Add(_programme.MembersOf[pair], Math.Max(0, reduced[pair]));
        }

        return parts;

        void Add(ulong members, double part) => parts[members] = parts.GetValueOrDefault(members) + part;
    }
}
