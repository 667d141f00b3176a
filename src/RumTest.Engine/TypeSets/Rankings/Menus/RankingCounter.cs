namespace RumTest.TypeSets;

/// <summary>Counts the rankings that keep a required order, as paths through the sets that are ranked so far.</summary>
internal static class RankingCounter
{
    /// <summary>The share of those rankings that picks each option. Null when counting is past its limit.</summary>
    public static double[]? Mean(MenuDomain menus, RequiredOrder order, RunContext context)
    {
        if (CountForward(order, context) is not var (states, indexOf, before))
        {
            return null;
        }

        var after = new double[states.Count];
        var picks = new double[menus.Layout.OptionCount];
        after[^1] = 1;
        for (int s = states.Count - 2; s >= 0; s--)
        {
            context.ThrowIfCancelled();
            context.Progress("Counting rankings", states.Count - s, states.Count);
            foreach (int next in order.Next(states[s]).Members())
            {
                double onward = after[indexOf[(long)(states[s] | BitSet.Of(next))]];
                after[s] += onward;
                foreach ((ulong menu, int option) in menus.Offers[next])
                {
                    picks[option] += (menu & states[s]) == 0 ? before[s] * onward : 0;
                }
            }
        }

        return menus.Layout.Shares(picks);
    }

    /// <summary>The sets that can be ranked first, the smaller before the larger, and the ways to rank each.</summary>
    private static (List<ulong> States, Dictionary<long, int> IndexOf, List<double> Ways)? CountForward(
        RequiredOrder order,
        RunContext context
    )
    {
        List<ulong> states = [0];
        List<double> ways = [1];
        var indexOf = new Dictionary<long, int>(WordComparer.Instance);
        long terms = 0;
        for (int s = 0; s < states.Count; s++)
        {
            context.ThrowIfCancelled();
            foreach (int next in order.Next(states[s]).Members())
            {
                ulong ranked = states[s] | BitSet.Of(next);
                if (indexOf.TryAdd((long)ranked, states.Count))
                {
                    states.Add(ranked);
                    ways.Add(0);
                }

                ways[indexOf[(long)ranked]] += ways[s];
                terms++;
            }

            if (terms > Limits.CountingTerms)
            {
                return null;
            }
        }

        return (states, indexOf, ways);
    }
}
