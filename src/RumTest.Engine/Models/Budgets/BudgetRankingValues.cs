using System.Runtime.CompilerServices;
using RumTest.Pricing;

namespace RumTest.Models.Budgets;

/// <summary>Equation (25) of the paper: a budget earns its best patch that is below no budget ranked beneath it.</summary>
internal sealed class BudgetRankingValues(BelowSets sets) : RankingValues(sets.BudgetCount)
{
    // Per budget, from its start: the patches that no better patch with a smaller below-set makes useless, best first.
    private readonly int[] _patches = new int[sets.Layout.OptionCount];
    private readonly double[] _losses = new double[sets.Layout.OptionCount];
    private readonly ulong[] _below = new ulong[sets.Layout.OptionCount];
    private readonly int[] _ends = new int[sets.BudgetCount];

    /// <summary>What the paper's dummy patch earns: less than any type can lose.</summary>
    private double _dummy;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare(ReadOnlySpan<double> scores)
    {
        _dummy = -1e-100;
        for (int patch = 0; patch < scores.Length; patch++)
        {
            (_patches[patch], _losses[patch]) = (patch, -scores[patch]);
            _dummy -= 2 * Math.Abs(scores[patch]);
        }

        for (int t = 0; t < _ends.Length; t++)
        {
            _losses.AsSpan(sets.Layout.Range(t)).Sort(_patches.AsSpan(sets.Layout.Range(t)));
            _ends[t] = sets.Layout.Start(t);
            for (int i = _ends[t]; i < sets.Layout.End(t); i++)
            {
                ulong below = sets.OfPatch[_patches[i]];
                if (BestOpen(t, ~below) < 0)
                {
                    int kept = _ends[t]++;
                    (_patches[kept], _losses[kept], _below[kept]) = (_patches[i], _losses[i], below);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Earn(int member, ulong above, ulong beneath) =>
        BestOpen(member, beneath) is int best and >= 0 ? -_losses[best] : _dummy;

    public override bool TryPick(ReadOnlySpan<int> ranking, Span<int> type)
    {
        ulong beneath = sets.AllBudgets;
        foreach (int budget in ranking)
        {
            int best = BestOpen(budget, beneath &= ~BitSet.Of(budget));
            if (best < 0)
            {
                return false;
            }

            type[budget] = _patches[best];
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestOpen(int budget, ulong beneath)
    {
        for (int i = sets.Layout.Start(budget), end = _ends[budget]; i < end; i++)
        {
            if ((_below[i] & beneath) == 0)
            {
                return i;
            }
        }

        return -1;
    }
}
