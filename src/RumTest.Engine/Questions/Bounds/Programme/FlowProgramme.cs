using Google.OrTools.LinearSolver;

namespace RumTest.Questions;

/// <summary>
/// The cheapest flow that gives a target, on the part of the order graph that some types' rankings pass through.
/// Every path in that part is a rational type, so where paths meet, a few columns stand for very many types
/// (Sadykov and Vanderbeck 2013).
/// </summary>
internal sealed class FlowProgramme : IDisposable
{
    private readonly Solver _solver = Glop.Create();

    /// <summary>An option's arcs carry its share of the target. It has no row when that is zero.</summary>
    private readonly Constraint?[] _optionRows;

    /// <summary>What enters a state leaves it. The first and the last have no row.</summary>
    private readonly Dictionary<ulong, Constraint> _stateRows = [];

    private readonly HashSet<(ulong From, ulong To, int Key)> _arcs = [];
    private readonly List<(Variable Flow, int[] Kinds)> _decidingArcs = [];
    private double[]? _costs;

    public FlowProgramme(double[] target)
    {
        _optionRows = Array.ConvertAll(target, share => share > 0 ? _solver.MakeConstraint(share, share) : null);
    }

    public int ArcCount => _arcs.Count;

    public long Pivots { get; private set; }

    public void Dispose() => _solver.Dispose();

    /// <summary>Sets the cost of each kind. The next solve still starts from the last basis.</summary>
    public void SetCosts(double[] costs)
    {
        _costs = costs;
        _decidingArcs.ForEach(arc => SetCost(arc.Flow, arc.Kinds));
    }

    /// <summary>The least cost on the arcs so far, and the options' duals.</summary>
    public (double Cost, double[] Duals) Solve(RunContext context)
    {
        double cost = _solver.Optimum(context);
        Pivots += _solver.Iterations();
        return (cost, Array.ConvertAll(_optionRows, row => row?.DualValue() ?? 0));
    }

    /// <summary>Adds the path of a type, all of whose picks the target must have. False when no arc is new.</summary>
    public bool Add(KindedType type)
    {
        int arcsBefore = _arcs.Count;
        PathStep[] path = [.. type.Path];
        foreach (PathStep step in path.Where(step => _arcs.Add((step.From, step.To, step.Key))))
        {
            AddColumn(step, isLast: step.To == path[^1].To);
        }

        return _arcs.Count > arcsBefore;
    }

    private void AddColumn(PathStep step, bool isLast)
    {
        Variable flow = _solver.MakeNumVar(0, double.PositiveInfinity, "");
        Array.ForEach(step.Options, option => _optionRows[option]!.SetCoefficient(flow, 1));
        if (step.From != 0)
        {
            StateRow(step.From).SetCoefficient(flow, -1);
        }

        if (!isLast)
        {
            StateRow(step.To).SetCoefficient(flow, 1);
        }

        if (step.Kinds is { } kinds)
        {
            _decidingArcs.Add((flow, kinds));
            SetCost(flow, kinds);
        }
    }

    private Constraint StateRow(ulong ranked)
    {
        if (!_stateRows.TryGetValue(ranked, out Constraint? row))
        {
            row = _solver.MakeConstraint(0, 0);
            _stateRows.Add(ranked, row);
        }

        return row;
    }

    private void SetCost(Variable flow, int[] kinds) =>
        _solver.Objective().SetCoefficient(flow, kinds.Min(kind => _costs?[kind] ?? 0));
}
