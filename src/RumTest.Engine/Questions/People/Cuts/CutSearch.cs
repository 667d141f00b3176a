namespace RumTest.Questions;

/// <summary>
/// Finds the cut of least total depth that leaves no violation in a <see cref="StepGraph"/>. The cheapest cut of the
/// cycles met so far is a bound. Repairing it gives a true cut, and meets more cycles, until the two cost the same.
/// </summary>
internal sealed class CutSearch(StepGraph graph)
{
    /// <summary>Costs this close differ only by the order of their sums.</summary>
    public const double Tolerance = 1e-12;

    private readonly List<Step[]> _cycles = [];
    private bool _needsSolver;

    /// <summary>The cheapest cut so far that leaves no violation.</summary>
    public double[] Best { get; private set; } = graph.FullCut();

    public double Cost => Best.Sum();

    /// <summary>What any such cut must cost.</summary>
    public double Bound
    {
        get => IsProven ? Cost : field;
        private set
        {
            field = Math.Max(field, value);
            IsProven = field >= Cost - Tolerance;
        }
    }

    public bool IsProven { get; private set; }

    /// <summary>
    /// Sets the searches up, and runs them until they are proven or the time is up. Each gets rough bounds first.
    /// Null when the time was up before they were set up.
    /// </summary>
    public static CutSearch[]? Run(Func<RunContext, IEnumerable<CutSearch>> create, TimeSpan limit, RunContext context)
    {
        using var deadline = new Deadline(limit, context);
        CutSearch[]? searches = null;
        deadline.Allows(() =>
        {
            searches = [.. create(deadline.Context)];
            Array.ForEach(searches, search => search.Start(deadline.Context));
            foreach (CutSearch search in searches.OrderBy(search => search._cycles.Count))
            {
                search.Prove(deadline.Context);
            }
        });
        return searches;
    }

    private void Start(RunContext context)
    {
        Repair(new double[graph.Count], context);
        Bound = new CoverBranching(new CycleCover(graph.Count, _cycles), Best, context).RootBound();
    }

    private void Prove(RunContext context)
    {
        while (!IsProven && CheapestCover(context) is { } cut)
        {
            double bound = cut.Sum();
            Bound = bound;
            Repair([.. cut], context);

            // The repaired cut may meet the bound.
            Bound = bound;
        }
    }

    /// <summary>The cheapest cut of the cycles met so far. Null when it needs the solver, and there is none.</summary>
    private double[]? CheapestCover(RunContext context)
    {
        var cover = new CycleCover(graph.Count, _cycles);
        if (!_needsSolver)
        {
            var branching = new CoverBranching(cover, Best, context);
            if (branching.TrySolve())
            {
                return branching.Best;
            }

            _needsSolver = true;
        }

        return OrTools.IsAvailable ? BySolver(cover, context) : null;
    }

    private double[] BySolver(CycleCover cover, RunContext context)
    {
        var programme = new CoverProgramme(cover);
        try
        {
            return programme.Solve(Best, context);
        }
        catch (OperationCanceledException)
        {
            Bound = programme.Bound;
            throw;
        }
    }

    /// <summary>Deepens a cut until it leaves no violation, and keeps the cycles that it meets on the way.</summary>
    private void Repair(double[] cut, RunContext context)
    {
        while (graph.Violations(cut, context) is { Count: > 0 } violations)
        {
            _cycles.AddRange(violations);
            new CycleCover(graph.Count, violations).CompleteGreedily(cut, context);
        }

        graph.Trim(cut, context);
        if (cut.Sum() < Cost)
        {
            Best = cut;
        }
    }
}
