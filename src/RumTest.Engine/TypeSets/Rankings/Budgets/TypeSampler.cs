using System.Runtime.CompilerServices;

namespace RumTest.TypeSets;

/// <summary>Random rational types on budgets.</summary>
internal sealed class TypeSampler(BelowSets sets)
{
    // A repair's distance: per budget that leaves or joins the below-set, and for a change that misses the cycle.
    private const int RemovalCost = 1;
    private const int AdditionCost = 5;
    private const int NoHelpCost = 999;

    private const int RoundsPerStart = 200;
    private const int Starts = 10;

    /// <summary>
    /// The paper's algorithm 4: pick patches at random, and repair each cycle with the nearest patch. The repair can
    /// loop, so it starts again now and then, and at last gives way to a random ranking.
    /// </summary>
    public int[] ByRepair(ref RandomStream random, RunContext context)
    {
        var type = new int[sets.BudgetCount];
        for (int start = 0; start < Starts; start++)
        {
            context.ThrowIfCancelled();
            PickAny(ref random, type);
            for (int round = 0; round < RoundsPerStart; round++)
            {
                if (!RepairCycles(type, ref random))
                {
                    return type;
                }
            }
        }

        return ByRanking(-1, -1, ref random);
    }

    /// <summary>Ranks the budgets at random and picks open patches at random, but for one given patch.</summary>
    public int[] ByRanking(int budget, int patch, ref RandomStream random)
    {
        var type = new int[sets.BudgetCount];
        ulong ranked = 0;
        while (ranked != sets.AllBudgets)
        {
            ulong open = sets.OpenBudgets(ranked);
            if (budget >= 0 && !sets.OfPatch[patch].Within(ranked))
            {
                open &= ~BitSet.Of(budget);
            }

            int next = RandomMember(open, ref random);
            int pick = RandomOpenPatch(next, ranked, ref random);
            type[next] = next == budget ? patch : pick;
            ranked |= BitSet.Of(next);
        }

        return type;
    }

    /// <summary>Any type, rational or not, with equal probability.</summary>
    public void PickAny(ref RandomStream random, Span<int> type)
    {
        for (int t = 0; t < type.Length; t++)
        {
            type[t] = sets.Layout.Start(t) + random.Next(sets.Layout.Size(t));
        }
    }

    private static int RandomMember(ulong set, ref RandomStream random)
    {
        for (int skip = random.Next(set.Size()); skip > 0; skip--)
        {
            set &= set - 1;
        }

        return set.First();
    }

    private int RandomOpenPatch(int budget, ulong ranked, ref RandomStream random)
    {
        int skip = random.Next(sets.OpenCount(budget, ranked));
        int patch = sets.Layout.Start(budget) - 1;
        while (skip >= 0)
        {
            patch++;
            skip -= sets.OfPatch[patch].Within(ranked) ? 1 : 0;
        }

        return patch;
    }

    /// <summary>Changes one patch in each strongly connected component. False when there was no cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RepairCycles(int[] type, ref RandomStream random)
    {
        Span<ulong> above = stackalloc ulong[type.Length];
        for (int t = 0; t < type.Length; t++)
        {
            above[t] = sets.OfPatch[type[t]];
        }

        BitSet.CloseTransitively(above);
        ulong repaired = 0;
        for (int t = 0; t < type.Length; t++)
        {
            if (above[t].Has(t) && !repaired.Has(t))
            {
                ulong component = 0;
                foreach (int u in above[t].Members())
                {
                    component |= above[u].Has(t) ? BitSet.Of(u) : 0;
                }

                repaired |= component;
                int budget = RandomMember(component, ref random);
                type[budget] = Nearest(budget, sets.OfPatch[type[budget]], component);
            }
        }

        return repaired != 0;
    }

    /// <summary>
    /// The patch whose below-set is nearest to the present one, by preference one that differs within the component.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Nearest(int budget, ulong present, ulong component)
    {
        (int Cost, int Patch) best = (int.MaxValue, 0);
        for (int patch = sets.Layout.End(budget) - 1; patch >= sets.Layout.Start(budget); patch--)
        {
            ulong below = sets.OfPatch[patch];
            int removed = (present & ~below).Size();
            int added = (below & ~present).Size();
            bool helps = ((below ^ present) & component) != 0;
            int cost = (RemovalCost * removed) + (AdditionCost * added) + (helps ? 0 : NoHelpCost);
            best = cost < best.Cost ? (cost, patch) : best;
        }

        return best.Patch;
    }
}
