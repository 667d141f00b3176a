namespace RumTest.Pricing;

/// <summary>The score of a ranking, as a sum of what each member earns in its place. Each thread has its own.</summary>
internal abstract class RankingValues(int memberCount)
{
    public int MemberCount { get; } = memberCount;

    public abstract void Prepare(ReadOnlySpan<double> scores);

    /// <summary>
    /// What a member earns in a ranking that may be partial: the members in neither set have no place yet.
    /// </summary>
    public abstract double Earn(int member, ulong above, ulong beneath);

    /// <summary>Writes the best type that a full ranking allows. False when it allows none.</summary>
    public abstract bool TryPick(ReadOnlySpan<int> ranking, Span<int> type);
}
