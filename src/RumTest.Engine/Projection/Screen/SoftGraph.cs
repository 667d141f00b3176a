namespace RumTest.Projection;

/// <summary>
/// The order graph with each hard choice between two alternatives made soft. The first gets the share p of the flow
/// that maximises p (its lead) - stiffness (p - start)^2 / 2, so flows change smoothly with the scores. The starts follow
/// a mixture near the targets, so that the flow has little way to go.
/// </summary>
internal sealed class SoftGraph
{
    /// <summary>The flow from end to end. Flows are whole numbers up to this, which floats add without error.</summary>
    public const float TotalFlow = 1 << 23;

    /// <summary>Arcs divide all the mass many times over, so their choices are stiffer than those in slots.</summary>
    private const double ArcStiffness = 5;

    /// <summary>Added to each mass, so that every choice can go both ways and has some stiffness.</summary>
    private const double LeastMass = 1e-3;

    /// <param name="centre">A point of the cone near the targets, with mass one on each situation.</param>
    /// <param name="near">Those of a mixture near it.</param>
    public SoftGraph(GraphFlows near, Metric metric, double[] centre)
    {
        (OrderGraph graph, double[] onArcs, double[] toLeft, double[] toRight) = near;
        Graph = graph;
        Metric = metric;
        Centre = centre;

        // The slots are the options, and after them the combined slots.
        double[] mass = [.. centre.Select(share => share + LeastMass), .. new double[graph.Slots.Length]];
        SlotChoices = new Choice[graph.Slots.Length];
        for (int i = 0; i < SlotChoices.Length; i++)
        {
            (int left, int right) = graph.Slots[i];
            double both = mass[left] + mass[right];
            mass[centre.Length + i] = both;

            // Stiffness by the root of the mass that a choice divides took the fewest steps, on budgets and menus alike.
            double divided = toLeft[i] + toRight[i] + LeastMass;
            double start = (toLeft[i] + (LeastMass * mass[left] / both)) / divided;
            SlotChoices[i] = Choice.Of(start, Math.Sqrt(both * divided));
        }

        ArcChoices = new Choice[graph.Arcs.Length];
        for (int state = 1; state < graph.StateCount; state++)
        {
            double soFar = 0;
            for (int arc = graph.FirstArc[state]; arc < graph.FirstArc[state + 1]; arc++)
            {
                soFar += onArcs[arc] + LeastMass;
                ArcChoices[arc] = Choice.Of((onArcs[arc] + LeastMass) / soFar, ArcStiffness * Math.Sqrt(soFar));
            }
        }
    }

    public OrderGraph Graph { get; }

    public Metric Metric { get; }

    public double[] Centre { get; }

    /// <summary>Per combined slot: its left part against its right.</summary>
    public Choice[] SlotChoices { get; }

    /// <summary>Per arc: itself against the earlier arcs into the same state.</summary>
    public Choice[] ArcChoices { get; }

    public readonly record struct Choice(float Start, float Softness, float HalfStiffness)
    {
        public static Choice Of(double start, double stiffness) =>
            new((float)start, (float)(1 / stiffness), (float)(stiffness / 2));
    }
}
