namespace RumTest.Projection;

/// <summary>A mixture's mass on each arc of a graph, and in each part of each combined slot.</summary>
internal sealed record GraphFlows(OrderGraph Graph, double[] OnArcs, double[] ToLeft, double[] ToRight)
{
    private const int FewestTypesPerThread = 100;

    /// <summary>A type that is not on the graph takes the path most like it.</summary>
    public static GraphFlows Of(OrderGraph graph, Mixture mixture, RunContext context)
    {
        var routes = new Route[mixture.Types.Length];
        int taken = -1;
        Workers.Run(context, routes.Length / FewestTypesPerThread, inner =>
        {
            var pricer = new GraphPricer(graph);
            for (int k = Interlocked.Increment(ref taken); k < routes.Length; k = Interlocked.Increment(ref taken))
            {
                inner.ThrowIfCancelled();
                routes[k] = RouteOf(graph, mixture.Types[k], pricer);
            }
        });

        var onArcs = new double[graph.Arcs.Length];
        var toLeft = new double[graph.Slots.Length];
        var toRight = new double[graph.Slots.Length];
        double total = mixture.Weights.Sum();
        foreach ((Route route, double weight) in routes.Zip(mixture.Weights))
        {
            route.Arcs.ForEach(arc => onArcs[arc] += weight / total);
            route.Left.ForEach(slot => toLeft[slot] += weight / total);
            route.Right.ForEach(slot => toRight[slot] += weight / total);
        }

        return new GraphFlows(graph, onArcs, toLeft, toRight);
    }

    /// <summary>The same flows on only the states that they pass through, with every arc between those.</summary>
    public GraphFlows OnVisitedStates()
    {
        var numberOf = new int[Graph.StateCount];
        List<int> firstArc = [0];
        List<int> kept = [];
        for (int state = 1; state < Graph.StateCount; state++)
        {
            IEnumerable<int> arcs = Enumerable.Range(
                Graph.FirstArc[state],
                Graph.FirstArc[state + 1] - Graph.FirstArc[state]
            );
            numberOf[state] = arcs.Any(arc => OnArcs[arc] > 0) ? firstArc.Count : -1;
            if (numberOf[state] > 0)
            {
                firstArc.Add(kept.Count);
                kept.AddRange(arcs.Where(arc => numberOf[Graph.Arcs[arc].From] >= 0));
            }
        }

        OrderGraph smaller = Graph with
        {
            FirstArc = [.. firstArc, kept.Count],
            Arcs = [.. kept.Select(arc => Graph.Arcs[arc] with { From = numberOf[Graph.Arcs[arc].From] })],
        };
        return this with { Graph = smaller, OnArcs = [.. kept.Select(arc => OnArcs[arc])] };
    }

    private static Route RouteOf(OrderGraph graph, int[] type, GraphPricer pricer)
    {
        int options = graph.Layout.OptionCount;
        var route = new Route([], [], []);
        var scores = new double[options];
        Vectors.AddAt(scores, type, 1);
        pricer.Trace(scores, new int[type.Length], route.Arcs);
        foreach (int arc in route.Arcs)
        {
            for (int slot = graph.Arcs[arc].Slot; slot >= options + graph.SumCount;)
            {
                (int left, int right) = graph.Slots[slot - options];
                bool goesLeft = pricer.ValueOf(left) == pricer.ValueOf(slot);
                (goesLeft ? route.Left : route.Right).Add(slot - options);
                slot = goesLeft ? left : right;
            }
        }

        return route;
    }

    /// <summary>A type's arcs, and the combined slots in which it takes the left part or the right.</summary>
    private sealed record Route(List<int> Arcs, List<int> Left, List<int> Right);
}
