using System.Runtime.CompilerServices;

namespace RumTest.Pricing;

/// <summary>
/// Finds good rankings by best insertion (appendix B of the paper), and improves them by moving one member at a time.
/// It changes only the ranking that it is given, so threads can share one.
/// </summary>
internal sealed class InsertionSearch(RankingValues values)
{
    /// <summary>A sweep that gains no more than this has only moved rounding about.</summary>
    private const double LeastGain = 1e-15;

    /// <summary>The members in a random order.</summary>
    public static void Shuffle(Span<int> arrivals, ref RandomStream random)
    {
        for (int i = 0; i < arrivals.Length; i++)
        {
            arrivals[i] = i;
        }

        random.Shuffle(arrivals);
    }

    /// <summary>Puts each member, as it arrives, in its best place among those before it. Returns the value.</summary>
    public double Build(ReadOnlySpan<int> arrivals, Span<int> ranking)
    {
        double value = 0;
        for (int placed = 0; placed < arrivals.Length; placed++)
        {
            value = Insert(arrivals[placed], ranking, placed);
        }

        return value;
    }

    /// <summary>Takes each member out in turn and puts it back in its best place. Returns the value.</summary>
    /// <param name="value">That of the ranking as it is, or less.</param>
    public double Improve(ReadOnlySpan<int> turns, Span<int> ranking, double value, int mostSweeps)
    {
        for (int sweep = 0; sweep < mostSweeps; sweep++)
        {
            double before = value;
            foreach (int member in turns)
            {
                int place = ranking.IndexOf(member);
                ranking[(place + 1)..].CopyTo(ranking[place..]);
                value = Insert(member, ranking, ranking.Length - 1);
            }

            if (!(value > before + LeastGain))
            {
                break;
            }
        }

        return value;
    }

    /// <summary>
    /// Puts a member in its best place among the first <paramref name="placed"/>, and returns the value of the result.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Insert(int member, Span<int> ranking, int placed)
    {
        ulong own = BitSet.Of(member);
        ulong above = 0;
        ulong beneath = 0;
        foreach (int other in ranking[..placed])
        {
            beneath |= BitSet.Of(other);
        }

        // Moving the member down one place changes only its own earnings and those of the one it passes.
        double withMemberFirst = 0;
        double change = 0;
        double best = values.Earn(member, above, beneath);
        int bestPlace = 0;
        for (int place = 1; place <= placed; place++)
        {
            int passed = ranking[place - 1];
            beneath &= ~BitSet.Of(passed);
            double before = values.Earn(passed, above | own, beneath);
            withMemberFirst += before;
            change += values.Earn(passed, above, beneath | own) - before;
            above |= BitSet.Of(passed);
            double value = change + values.Earn(member, above, beneath);
            if (value > best)
            {
                best = value;
                bestPlace = place;
            }
        }

        ranking[bestPlace..placed].CopyTo(ranking[(bestPlace + 1)..]);
        ranking[bestPlace] = member;
        return withMemberFirst + best;
    }
}
