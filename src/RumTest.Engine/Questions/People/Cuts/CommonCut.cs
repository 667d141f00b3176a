namespace RumTest.Questions;

/// <summary>The least depth that leaves no cycle when every choice is cut to it: one less Afriat's index.</summary>
internal static class CommonCut
{
    /// <summary>
    /// Ranks the choices from the bottom. Next is always the one whose dearest step to an unranked choice is
    /// cheapest. Each unranked choice has a step that dear, so those steps hold a cycle, and no smaller cut will do.
    /// </summary>
    /// <param name="costs">Of the step from each choice to each other, and zero where there is none.</param>
    public static double Of(double[][] costs, RunContext context)
    {
        Stack<int>[] steps = Array.ConvertAll(costs, row => DearestOnTop(row, context));
        bool[] isRanked = new bool[costs.Length];
        double depth = 0;
        for (int rank = 0; rank < costs.Length; rank++)
        {
            (int Choice, double Cost) next = (-1, double.PositiveInfinity);
            for (int t = 0; t < costs.Length; t++)
            {
                double cost = isRanked[t] ? double.PositiveInfinity : DearestLeft(t);
                if (cost < next.Cost)
                {
                    next = (t, cost);
                }
            }

            isRanked[next.Choice] = true;
            depth = Math.Max(depth, next.Cost);
        }

        return depth;

        double DearestLeft(int t)
        {
            while (steps[t].TryPeek(out int s))
            {
                if (!isRanked[s])
                {
                    return costs[t][s];
                }

                steps[t].Pop();
            }

            return 0;
        }
    }

    private static Stack<int> DearestOnTop(double[] costs, RunContext context)
    {
        context.ThrowIfCancelled();
        int[] ends = [.. Enumerable.Range(0, costs.Length).Where(s => costs[s] > 0)];
        Array.Sort(Array.ConvertAll(ends, s => costs[s]), ends);
        return new Stack<int>(ends);
    }
}
