namespace RumTest.Questions;

/// <summary>
/// The graphs that replications are screened on, the cheapest first. One that holds only some of the types can show that
/// a distance is small, and passes the rest on. Each is built when a replication first reaches it.
/// </summary>
internal sealed class ScreenStages
{
    /// <summary>Below this the master is quicker than the screen.</summary>
    private const int FewestOptions = 24;

    /// <summary>Above this the screen's lanes take too much memory.</summary>
    private const int MostEntries = 1_000_000;

    /// <summary>
    /// On a graph with more arcs and slots than this per option, the master and local search are quicker.
    /// </summary>
    private const long MostEntriesPerOption = 400;

    private const int FewestEntriesPerState = 4;

    /// <summary>A graph with fewer arcs stays in the processor's cache, and is not worth cutting down.</summary>
    private const int FewestArcsToCut = 10_000;

    private readonly Lazy<SoftGraph?>[] _stages = [];
    private readonly OrderGraph? _whole;

    public ScreenStages(TestProblem problem, TightenedFit fit, RunContext context)
    {
        double mass = fit.Projection.Sum() / problem.Layout.SituationCount;
        if (mass <= 0 || fit.Projection.Length < FewestOptions)
        {
            return;
        }

        _whole = problem.Pricing.Graph;
        double[] centre = Array.ConvertAll(fit.Projection, fitted => fitted / mass);
        int most = (int)Math.Min(MostEntries, MostEntriesPerOption * centre.Length);
        var onWhole = new Lazy<GraphFlows?>(() => FlowsOn(_whole));
        _stages =
        [
            new(() =>
                _whole?.EntryCount <= most
                    ? null
                    : Soften(
                        FlowsOn(problem.Types.Capabilities.InnerGraph?.Invoke(most / FewestEntriesPerState, context))
                    )
            ),
            new(() =>
                _whole?.Arcs.Length > FewestArcsToCut && _whole.EntryCount <= MostEntries
                    ? Soften(Cut(onWhole.Value!))
                    : null
            ),
            new(() => _whole?.EntryCount <= most ? Soften(onWhole.Value) : null),
        ];

        GraphFlows? FlowsOn(OrderGraph? graph) =>
            graph is null ? null : GraphFlows.Of(graph, fit.Types.ToMixture(), context);

        SoftGraph? Soften(GraphFlows? flows) =>
            flows?.Graph.EntryCount <= most ? new SoftGraph(flows, problem.Metric, centre) : null;
    }

    public int Count => _stages.Length;

    /// <summary>Null when that stage would not pay.</summary>
    public SoftGraph? this[int stage] => _stages[stage].Value;

    public bool HasAllTypes(int stage) => ReferenceEquals(this[stage]!.Graph, _whole);

    private static GraphFlows? Cut(GraphFlows flows) =>
        flows.OnVisitedStates() is var cut && 2 * cut.Graph.Arcs.Length < flows.Graph.Arcs.Length ? cut : null;
}
