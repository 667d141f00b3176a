namespace RumTest.Projection;

/// <summary>
/// A rule that every rational type keeps on a group of situations. The one that is ranked first is beneath none of the
/// others, so not all picks are beneath some other; and only the last can be beneath all the others.
/// </summary>
/// <param name="BeneathAll">Whether it counts the picks that are beneath all others, rather than beneath any.</param>
internal readonly record struct CycleLimit(ulong Group, bool BeneathAll)
{
    /// <summary>The greatest share of the group's picks that can be of the counted kind.</summary>
    public double MostShare => (BeneathAll ? 1.0 : Group.Size() - 1.0) / Group.Size();

    /// <summary>The limit as a row that no rational type scores above zero: 1 - share where it counts, else -share.</summary>
    public LimitRow RowOn(int situation)
    {
        ulong others = Group & ~BitSet.Of(situation);
        double share = MostShare;
        return BeneathAll
            ? new LimitRow(others, pattern: others, ifMatched: 1 - share, otherwise: -share)
            : new LimitRow(others, pattern: 0, ifMatched: -share, otherwise: 1 - share);
    }
}
