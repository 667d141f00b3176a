using System.Runtime.CompilerServices;

namespace RumTest.Models.Budgets;

/// <summary>Random rational types on budgets.</summary>
internal sealed class TypeSampler(BelowSets sets)
{
    private const int RemovalCost = 1,
        AdditionCost = 5,
        NoHelpCost = 999;
    private const int RoundsPerStart = 200,
        Starts = 10;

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
        for (ulong ranked = 0; ranked != sets.AllBudgets;)
        {
            ulong open = sets.OpenBudgets(ranked);
            if (budget >= 0 && !sets.OfPatch[patch].Within(ranked))
            {
                open &= ~BitSet.Of(budget);
            }

            int next = RandomMember(open, ref random),
                pick = sets.Layout.Start(next) - 1;
            for (int skip = random.Next(sets.OpenCount(next, ranked)); skip >= 0;)
            {
                skip -= sets.OfPatch[++pick].Within(ranked) ? 1 : 0;
            }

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Nearest(int budget, ulong present, ulong component)
    {
        (int Cost, int Patch) best = (int.MaxValue, 0);
        for (int patch = sets.Layout.End(budget) - 1; patch >= sets.Layout.Start(budget); patch--)
        {
            ulong below = sets.OfPatch[patch];
            int cost =
                (RemovalCost * (present & ~below).Size())
                + (AdditionCost * (below & ~present).Size())
                + (((below ^ present) & component) == 0 ? NoHelpCost : 0);
            best = cost < best.Cost ? (cost, patch) : best;
        }

        return best.Patch;
    }
}
