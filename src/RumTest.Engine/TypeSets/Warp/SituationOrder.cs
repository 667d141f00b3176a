namespace RumTest.TypeSets;

/// <summary>
/// An order of the situations that keeps the diagram narrow: few rivals lie on opposite sides of any point in it.
/// </summary>
internal static class SituationOrder
{
    /// <summary>So many situations are tried as the first.</summary>
    private const int MostStarts = 64;

    public static int[] Of(int[][] rivals, RunContext context) =>
        Enumerable
            .Range(0, Math.Min(rivals.Length, MostStarts))
            .Select(first => Greedy(rivals, first, context))
            .MinBy(found => found.Width)
            .Order;

    /// <summary>Goes on each time with the situation that leaves the fewest pairs of rivals cut.</summary>
    private static (int[] Order, double Width) Greedy(int[][] rivals, int first, RunContext context)
    {
        int[] addedCuts = Array.ConvertAll(rivals, others => others.Length);
        List<int> left = [.. Enumerable.Range(0, rivals.Length)];
        List<int> order = [];
        int cuts = 0;
        double width = 0;
        while (left.Count > 0)
        {
            context.ThrowIfCancelled();
            int next = order.Count == 0 ? first : left.MinBy(situation => addedCuts[situation]);
            left.Remove(next);
            order.Add(next);
            cuts += addedCuts[next];
            Array.ForEach(rivals[next], rival => addedCuts[rival] -= 2);

            // Each cut pair can double the number of states.
            width += Math.ScaleB(1, cuts);
        }

        return ([.. order], width);
    }
}
