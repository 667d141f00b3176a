using System.Runtime.CompilerServices;
using RumTest.Numerics;

namespace RumTest.Pricing;

/// <summary>
/// The paper's algorithm 2: best insertion (its appendix B) in ten random orders, each improved by moving one member
/// at a time, and the exact pricer only when those find nothing good enough.
/// </summary>
internal sealed class InsertionPricer(RankingValues values, IPricer exact) : IPricer
{
    private const int Orders = 10;

    /// <summary>A solver call costs as much as thousands of orders, so more rounds are tried before one.</summary>
    private const int Rounds = 20;

    private const int MostSweeps = 4;

    /// <summary>A sweep that gains no more than this has only moved rounding about.</summary>
    private const double LeastGain = 1e-15;

    private readonly int[] _arrivals = new int[values.MemberCount];
    private readonly int[] _ranking = new int[values.MemberCount];
    private readonly int[] _best = new int[values.MemberCount];
    private RandomStream _random;

    public void Reset() => _random = default;

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        values.Prepare(scores);
        for (int round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double best = double.NegativeInfinity;
            for (int order = 0; order < Orders; order++)
            {
                double value = BuildRanking();
                if (value > best)
                {
                    best = value;
                    _ranking.CopyTo(_best, 0);
                }
            }

            if (!values.TryPick(_best, type))
            {
                continue;
            }

            double score = Vectors.SumAt(scores, type);
            if (score > enough)
            {
                return new Priced(score, double.PositiveInfinity);
            }
        }

        return exact.Price(scores, enough, type, cancellation);
    }

    /// <summary>
    /// Inserts the members in a random order, then takes each out and puts it back. Returns the value.
    /// </summary>
    private double BuildRanking()
    {
        for (int i = 0; i < _arrivals.Length; i++)
        {
            _arrivals[i] = i;
        }

        _random.Shuffle<int>(_arrivals);
        double value = 0;
        for (int placed = 0; placed < _arrivals.Length; placed++)
        {
            value = Insert(_arrivals[placed], placed);
        }

        double before = double.NegativeInfinity;
        for (int sweep = 0; sweep < MostSweeps && value > before + LeastGain; sweep++)
        {
            before = value;
            foreach (int member in _arrivals)
            {
                int place = Array.IndexOf(_ranking, member);
                _ranking.AsSpan(place + 1).CopyTo(_ranking.AsSpan(place));
                value = Insert(member, _ranking.Length - 1);
            }
        }

        return value;
    }

    /// <summary>
    /// Puts a member in its best place among the first <paramref name="placed"/>, and returns the value of the result.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Insert(int member, int placed)
    {
        ulong own = BitSet.Of(member);
        ulong above = 0;
        ulong beneath = 0;
        foreach (int other in _ranking.AsSpan(0, placed))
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
            int passed = _ranking[place - 1];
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

        _ranking.AsSpan(bestPlace, placed - bestPlace).CopyTo(_ranking.AsSpan(bestPlace + 1));
        _ranking[bestPlace] = member;
        return withMemberFirst + best;
    }
}
