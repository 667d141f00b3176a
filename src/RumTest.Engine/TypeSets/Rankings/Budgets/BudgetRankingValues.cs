using System.Runtime.CompilerServices;

namespace RumTest.TypeSets;

/// <summary>
/// Equation (25) of the paper: a budget earns its best patch that is below no budget ranked beneath it.
/// </summary>
/// <param name="slack">
/// Scores this close below a better one are raised to it, so that rounding keeps no patch in play.
/// </param>
internal sealed class BudgetRankingValues(BelowSets sets, double slack = 0) : RankingValues(sets.BudgetCount)
{
    /// <summary>Keeps the dummy's earnings below zero when every score is zero.</summary>
    private const double LeastDummyLoss = 1e-100;

    // Per budget, from its start: the patches, best first, that no better one with a smaller below-set makes useless.
    private readonly int[] _patches = new int[sets.Layout.OptionCount];
    private readonly double[] _losses = new double[sets.Layout.OptionCount];
    private readonly ulong[] _below = new ulong[sets.Layout.OptionCount];
    private readonly int[] _starts = [.. sets.Layout.Situations.Select(sets.Layout.Start)];
    private readonly int[] _ends = new int[sets.BudgetCount];

    /// <summary>What the paper's dummy patch earns: less than any type can lose.</summary>
    private double _dummy;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare(ReadOnlySpan<double> scores, Team team)
    {
        double dummy = -LeastDummyLoss;
        for (int patch = 0; patch < scores.Length; patch++)
        {
            _patches[patch] = patch;
            _losses[patch] = -scores[patch];
            dummy -= 2 * Math.Abs(scores[patch]);
        }

        _dummy = dummy;
        team.For(_ends.Length, KeepUseful);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Earn(int member, ulong above, ulong beneath)
    {
        int best = BestOpen(member, beneath);
        return best >= 0 ? -_losses[best] : _dummy;
    }

    /// <summary>How far a budget's best open patch falls short of its best. Infinite when none is open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Loss(int budget, ulong beneath)
    {
        int best = BestOpen(budget, beneath);
        return best >= 0 ? _losses[best] - _losses[_starts[budget]] : double.PositiveInfinity;
    }

    public override bool TryPick(ReadOnlySpan<int> ranking, ReadOnlySpan<double> scores, Span<int> type)
    {
        ulong beneath = sets.AllBudgets;
        foreach (int budget in ranking)
        {
            beneath &= ~BitSet.Of(budget);
            int best = BestOpenBy(scores[sets.Layout.Range(budget)], sets.On(budget), beneath);
            if (best < 0)
            {
                return false;
            }

            type[budget] = _starts[budget] + best;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int BestOpenBy(ReadOnlySpan<double> scores, ReadOnlySpan<ulong> below, ulong beneath)
    {
        int best = -1;
        double bestScore = double.NegativeInfinity;
        for (int i = 0; i < scores.Length; i++)
        {
            if ((below[i] & beneath) == 0 & scores[i] > bestScore)
            {
                bestScore = scores[i];
                best = i;
            }
        }

        return best;
    }

    /// <summary>Sorts a budget's patches by score, and keeps those that can be the best open one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepUseful(int budget)
    {
        Range range = sets.Layout.Range(budget);
        _losses.AsSpan(range).Sort(_patches.AsSpan(range));
        int start = _starts[budget];
        int kept = start;
        for (int i = start; i < range.End.Value; i++)
        {
            ulong below = sets.OfPatch[_patches[i]];
            if (FirstOpen(start, kept, ~below) < 0)
            {
                bool tied = kept > start && _losses[i] - _losses[kept - 1] <= slack;
                _losses[kept] = tied ? _losses[kept - 1] : _losses[i];
                _below[kept] = below;
                kept++;
            }
        }

        _ends[budget] = kept;
    }

    /// <summary>The place of the best kept patch that is below none of these budgets, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestOpen(int budget, ulong beneath) => FirstOpen(_starts[budget], _ends[budget], beneath);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstOpen(int start, int end, ulong beneath)
    {
        ReadOnlySpan<ulong> below = _below.AsSpan(start, end - start);
        for (int i = 0; i < below.Length; i++)
        {
            if ((below[i] & beneath) == 0)
            {
                return start + i;
            }
        }

        return -1;
    }
}
