using System.Runtime.CompilerServices;

namespace RumTest.TypeSets;

/// <summary>
/// Proposes types under the weak axiom. A ranking gives a usual type, and local search goes on from there to types that
/// no ranking explains: it takes a better option, and replaces the picks that clash with it.
/// </summary>
internal sealed class WarpRankingValues(RankingValues usual, PairRule rule) : RankingValues(usual.MemberCount)
{
    private const int MostSweeps = 4;

    /// <summary>A move that gains no more than this has only moved rounding about.</summary>
    private const double LeastGain = 1e-15;

    private readonly int[] _trial = new int[rule.Layout.SituationCount];

    public override void Prepare(ReadOnlySpan<double> scores, Team team) => usual.Prepare(scores, team);

    public override double Earn(int member, ulong above, ulong beneath) => usual.Earn(member, above, beneath);

    public override bool TryPick(ReadOnlySpan<int> ranking, ReadOnlySpan<double> scores, Span<int> type)
    {
        if (!usual.TryPick(ranking, scores, type))
        {
            return false;
        }

        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double before = Vectors.SumAt(scores, type);
            Sweep(scores, type);
            if (Vectors.SumAt(scores, type) <= before)
            {
                break;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(ReadOnlySpan<double> scores, Span<int> type)
    {
        for (int situation = 0; situation < type.Length; situation++)
        {
            for (int option = rule.Layout.Start(situation); option < rule.Layout.End(situation); option++)
            {
                if (scores[option] > scores[type[situation]] && MoveGains(situation, option, scores, type))
                {
                    _trial.CopyTo(type);
                }
            }
        }
    }

    /// <summary>
    /// Writes the trial type. It gives up as soon as the replaced picks have lost what the option gained.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveGains(int situation, int option, ReadOnlySpan<double> scores, ReadOnlySpan<int> type)
    {
        type.CopyTo(_trial);
        _trial[situation] = option;
        double gain = scores[option] - scores[type[situation]];
        foreach (int rival in rule.Rivals[situation])
        {
            if (rule.Clash(option, type[rival]))
            {
                _trial[rival] = BestFitting(rival, scores, least: scores[type[rival]] - gain);
                if (_trial[rival] < 0)
                {
                    return false;
                }

                gain += scores[_trial[rival]] - scores[type[rival]];
            }
        }

        return gain > LeastGain;
    }

    /// <summary>The best option that fits the trial type and scores above the least, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestFitting(int situation, ReadOnlySpan<double> scores, double least)
    {
        int best = -1;
        for (int option = rule.Layout.Start(situation); option < rule.Layout.End(situation); option++)
        {
            if (scores[option] > least && rule.Fits(situation, option, _trial))
            {
                best = option;
                least = scores[option];
            }
        }

        return best;
    }
}
