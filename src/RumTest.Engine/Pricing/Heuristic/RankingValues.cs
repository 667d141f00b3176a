namespace RumTest.Pricing;

/// <summary>The score of a ranking, as a sum of what each member earns in its place. Each thread has its own.</summary>
internal abstract class RankingValues(int memberCount)
{
    public int MemberCount { get; } = memberCount;

    /// <summary>Takes the scores that <see cref="Earn"/> goes by. Until the next call, threads can share it.</summary>
    public abstract void Prepare(ReadOnlySpan<double> scores, Team team);

    /// <summary>
    /// What a member earns in a ranking that may be partial: the members in neither set have no place yet.
    /// </summary>
    public abstract double Earn(int member, ulong above, ulong beneath);

    /// <summary>Writes the best type, by any scores, that a full ranking allows. False when it allows none.</summary>
    public abstract bool TryPick(ReadOnlySpan<int> ranking, ReadOnlySpan<double> scores, Span<int> type);
}
