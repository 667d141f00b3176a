using System.Runtime.CompilerServices;

namespace RumTest.Domains;

/// <summary>The below-set of every patch: all that rationality on budgets depends on.</summary>
internal sealed class BelowSets
{
    /// <summary>Per budget, the budgets that all of its patches lie below.</summary>
    private readonly ulong[] _required;

    public BelowSets(IReadOnlyList<ulong[]> perBudget)
    {
        Layout = new OptionLayout(perBudget.Select(sets => sets.Length));
        OfPatch = [.. perBudget.SelectMany(sets => sets)];
        Relevant = [.. perBudget.Select(sets => sets.Aggregate((a, b) => a | b))];
        _required = [.. perBudget.Select(sets => sets.Aggregate((a, b) => a & b))];
    }

    public OptionLayout Layout { get; }

    public int BudgetCount => Layout.SituationCount;

    public ulong AllBudgets => BitSet.All(BudgetCount);

    public ulong[] OfPatch { get; }

    /// <summary>Per budget, the budgets that any of its patches lies below.</summary>
    public ulong[] Relevant { get; }

    public static BelowSets Of(PatchSet patches) => new([.. patches.Budgets.Select(budget => budget.BelowSets)]);

    public ReadOnlySpan<ulong> On(int budget) => OfPatch.AsSpan(Layout.Range(budget));

    /// <summary>A quick test: false when no patch of a budget can be open with these ranked above it.</summary>
    public bool MayBeOpen(int budget, ulong ranked) => _required[budget].Within(ranked);

    /// <summary>The number of patches on a budget that are open once these budgets are ranked above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int OpenCount(int budget, ulong ranked)
    {
        int open = 0;
        ReadOnlySpan<ulong> sets = MayBeOpen(budget, ranked) ? On(budget) : [];
        foreach (ulong below in sets)
        {
            open += below.Within(ranked) ? 1 : 0;
        }

        return open;
    }

    /// <summary>The budgets that can be ranked next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong OpenBudgets(ulong ranked)
    {
        ulong open = 0;
        foreach (int budget in (AllBudgets & ~ranked).Members())
        {
            // Below-sets fall, so the small ones, which are the likeliest to be open, come last.
            ReadOnlySpan<ulong> sets = MayBeOpen(budget, ranked) ? On(budget) : [];
            int patch = sets.Length - 1;
            while (patch >= 0 && !sets[patch].Within(ranked))
            {
                patch--;
            }

            open |= patch >= 0 ? BitSet.Of(budget) : 0;
        }

        return open;
    }
}
