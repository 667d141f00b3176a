namespace RumTest.TypeSets;

/// <summary>
/// The usual earnings, but an alternative ranked above one that must beat it earns less than any type can.
/// </summary>
internal sealed class PreferRankingValues(RankingValues usual, RequiredOrder order) : RankingValues(usual.MemberCount)
{
    /// <summary>Keeps the penalty below zero when every score is zero.</summary>
    private const double LeastLoss = 1e-100;

    private double _penalty;

    public override void Prepare(ReadOnlySpan<double> scores, Team team)
    {
        usual.Prepare(scores, team);
        _penalty = -LeastLoss;
        foreach (double score in scores)
        {
            _penalty -= 2 * Math.Abs(score);
        }
    }

    public override double Earn(int member, ulong above, ulong beneath) =>
        (order.Above[member] & beneath) == 0 ? usual.Earn(member, above, beneath) : _penalty;

    public override bool TryPick(ReadOnlySpan<int> ranking, ReadOnlySpan<double> scores, Span<int> type)
    {
        ulong ranked = 0;
        foreach (int member in ranking)
        {
            if (!order.Above[member].Within(ranked))
            {
                return false;
            }

            ranked |= BitSet.Of(member);
        }

        return usual.TryPick(ranking, scores, type);
    }
}
