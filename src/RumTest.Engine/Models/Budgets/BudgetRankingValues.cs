using System.Runtime.CompilerServices;
using RumTest.Pricing;

namespace RumTest.Models.Budgets;

/// <summary>
/// Equation (25) of the paper: a budget earns its best patch that is below no budget ranked beneath it.
/// </summary>
internal sealed class BudgetRankingValues(BelowSets sets) : RankingValues(sets.BudgetCount)
{
    /// <summary>Keeps the dummy's earnings below zero when every score is zero.</summary>
    private const double LeastDummyLoss = 1e-100;

    // Per budget, from its start: the patches, best first, that no better one with a smaller below-set makes useless.
    private readonly int[] _patches = new int[sets.Layout.OptionCount];
    private readonly double[] _losses = new double[sets.Layout.OptionCount];
    private readonly ulong[] _below = new ulong[sets.Layout.OptionCount];
    private readonly int[] _ends = new int[sets.BudgetCount];

    /// <summary>What the paper's dummy patch earns: less than any type can lose.</summary>
    private double _dummy;

    /// <summary>Sorts each budget's patches by score, and keeps those that can be the best open one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare(ReadOnlySpan<double> scores)
    {
        _dummy = -LeastDummyLoss;
        for (int patch = 0; patch < scores.Length; patch++)
        {
            _patches[patch] = patch;
            _losses[patch] = -scores[patch];
            _dummy -= 2 * Math.Abs(scores[patch]);
        }

        for (int t = 0; t < _ends.Length; t++)
        {
            Range range = sets.Layout.Range(t);
            _losses.AsSpan(range).Sort(_patches.AsSpan(range));
            _ends[t] = sets.Layout.Start(t);
            for (int i = _ends[t]; i < sets.Layout.End(t); i++)
            {
                ulong below = sets.OfPatch[_patches[i]];
                if (BestOpen(t, ~below) < 0)
                {
                    int kept = _ends[t]++;
                    _patches[kept] = _patches[i];
                    _losses[kept] = _losses[i];
                    _below[kept] = below;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Earn(int member, ulong above, ulong beneath)
    {
        int best = BestOpen(member, beneath);
        return best >= 0 ? -_losses[best] : _dummy;
    }

    public override bool TryPick(ReadOnlySpan<int> ranking, Span<int> type)
    {
        ulong beneath = sets.AllBudgets;
        foreach (int budget in ranking)
        {
            beneath &= ~BitSet.Of(budget);
            int best = BestOpen(budget, beneath);
            if (best < 0)
            {
                return false;
            }

            type[budget] = _patches[best];
        }

        return true;
    }

    /// <summary>The place of the best kept patch that is below none of these budgets, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestOpen(int budget, ulong beneath)
    {
        int end = _ends[budget];
        for (int i = sets.Layout.Start(budget); i < end; i++)
        {
            if ((_below[i] & beneath) == 0)
            {
                return i;
            }
        }

        return -1;
    }
}
