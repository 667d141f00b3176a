namespace RumTest.Pricing;

/// <summary>
/// Options that are each open when a set of their own is within another, halved again and again by one member of those
/// sets, so that the states of a graph share the slots of the parts.
/// </summary>
/// <param name="Required">The members that all of its options' sets have.</param>
/// <param name="Relevant">The members that any of them has.</param>
internal sealed record OptionTree(int Option, ulong Required, ulong Relevant, OptionTree? Without, OptionTree? With)
{
    private const int MostMembers = 64;

    /// <summary>The slots built so far, by the part of a state that is relevant here.</summary>
    public Dictionary<long, int> Slots { get; } = new(WordComparer.Instance);

    /// <summary>The sets must all differ.</summary>
    public static OptionTree Of((int Option, ulong Set)[] options)
    {
        ulong required = ulong.MaxValue;
        ulong relevant = 0;
        var having = new int[MostMembers];
        foreach ((_, ulong set) in options)
        {
            required &= set;
            relevant |= set;
            foreach (int member in set.Members())
            {
                having[member]++;
            }
        }

        if (options.Length == 1)
        {
            return new OptionTree(options[0].Option, required, relevant, null, null);
        }

        // The member that parts the options most evenly keeps the tree shallow.
        int splitter = Enumerable.Range(0, MostMembers).MinBy(Imbalance);
        return new OptionTree(-1, required, relevant, Part(has: false), Part(has: true));

        int Imbalance(int member) => Math.Abs((2 * having[member]) - options.Length);

        OptionTree Part(bool has) => Of(Array.FindAll(options, option => option.Set.Has(splitter) == has));
    }
}
