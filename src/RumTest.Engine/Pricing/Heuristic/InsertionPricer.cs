namespace RumTest.Pricing;

/// <summary>
/// The paper's algorithm 2: best insertion (its appendix B) in ten random orders, each improved by moving one member
/// at a time, and the exact pricer only when those find nothing good enough.
/// </summary>
/// <param name="exact">Null to settle for the best that was found, which proves nothing.</param>
internal sealed class InsertionPricer(RankingValues values, IPricer? exact) : IPricer
{
    private const int Orders = 10;

    /// <summary>A solver call costs as much as thousands of orders, so more rounds are tried before one.</summary>
    private const int Rounds = 20;

    private const int MostSweeps = 4;

    private readonly InsertionSearch _search = new(values);

    private readonly int[] _arrivals = new int[values.MemberCount];
    private readonly int[] _ranking = new int[values.MemberCount];
    private readonly int[] _best = new int[values.MemberCount];
    private RandomStream _random;

    public void Reset() => _random = default;

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        values.Prepare(scores, Team.Alone);
        double best = double.NegativeInfinity;
        var found = new Priced(best, double.PositiveInfinity);
        for (int round = 0; round < Rounds && !(found.Score > enough); round++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int order = 0; order < Orders; order++)
            {
                double value = BuildRanking();
                if (value > best)
                {
                    best = value;
                    _ranking.CopyTo(_best, 0);
                }
            }

            found = values.TryPick(_best, scores, type) ? found with { Score = Vectors.SumAt(scores, type) } : found;
        }

        return found.Score > enough ? found : exact?.Price(scores, enough, type, cancellation) ?? found;
    }

    private double BuildRanking()
    {
        InsertionSearch.Shuffle(_arrivals, ref _random);
        double value = _search.Build(_arrivals, _ranking);
        return _search.Improve(_arrivals, _ranking, value, MostSweeps);
    }
}
