namespace RumTest.Pricing;

/// <summary>What picking an option reveals: each member of one set is ranked above each member of the other.</summary>
internal delegate (ulong Above, ulong Beneath) Revelation(int situation, int option);

/// <summary>
/// The rule that what a type's picks reveal has no cycle, from which its list and its integer programme come.
/// </summary>
/// <param name="MemberCount">How many things are ranked, such as budgets or alternatives. At most 64.</param>
internal sealed record NoCycleRule(OptionLayout Layout, int MemberCount, Revelation Reveals)
{
    /// <summary>False when only cycles of two are forbidden.</summary>
    public bool IsTransitive { get; init; } = true;

    /// <summary>Per member, all that are above it whatever is picked, directly or not.</summary>
    public ulong[] RequiredAbove { get; init; } = new ulong[MemberCount];

    /// <summary>
    /// Whether one ranking agrees with these picks, by plain code that shares nothing with pricing. It takes away, again
    /// and again, the members that no remaining member is above. A cycle stays.
    /// </summary>
    public bool HasRanking(int[] type)
    {
        ulong remaining = BitSet.All(MemberCount);
        while (remaining != 0)
        {
            ulong beaten = 0;
            for (int situation = 0; situation < type.Length; situation++)
            {
                (ulong above, ulong beneath) = Reveals(situation, type[situation]);
                beaten |= (above & remaining) != 0 ? beneath : 0;
            }

            for (int member = 0; member < MemberCount; member++)
            {
                beaten |= (RequiredAbove[member] & remaining) != 0 ? BitSet.Of(member) : 0;
            }

            if (remaining.Within(beaten))
            {
                return false;
            }

            remaining &= beaten;
        }

        return true;
    }
}
