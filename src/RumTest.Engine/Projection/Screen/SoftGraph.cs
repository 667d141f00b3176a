namespace RumTest.Projection;

/// <summary>
/// The order graph with each hard choice between two alternatives made soft. The first gets the share p of the flow
/// that maximises p (its lead) - stiffness (p - start)^2 / 2, so flows change smoothly with the scores.
/// </summary>
internal sealed class SoftGraph
{
    /// <summary>The flow from end to end. Flows are whole numbers up to this, which floats add without error.</summary>
    public const float TotalFlow = 1 << 23;

    /// <summary>
    /// A choice is as stiff as the mass that it divides, which evens out the curvature. Arcs divide all of it, many
    /// times over.
    /// </summary>
    private const double ArcStiffness = 1.5;

    /// <summary>Added to each option's mass, so that no choice is without stiffness.</summary>
    private const double LeastMass = 1e-3;

    /// <param name="centre">A point of the cone near the targets, with mass one on each situation.</param>
    public SoftGraph(OrderGraph graph, Metric metric, double[] centre)
    {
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
            SlotChoices[i] = Choice.Of(mass[left] / both, both);
        }

        ArcChoices = new Choice[graph.Arcs.Length];
        for (int state = 1; state < graph.StateCount; state++)
        {
            for (int arc = graph.FirstArc[state]; arc < graph.FirstArc[state + 1]; arc++)
            {
                // These starts give every arc into the state the same share.
                int earlierArcs = arc - graph.FirstArc[state];
                ArcChoices[arc] = Choice.Of(1.0 / (1 + earlierArcs), ArcStiffness);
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
