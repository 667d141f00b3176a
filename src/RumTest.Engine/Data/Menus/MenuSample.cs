namespace RumTest.Data;

/// <summary>So many choices of one alternative from one menu, by one cluster if there are clusters.</summary>
internal readonly record struct MenuChoice(int Alternative, int Cluster, long Count);

/// <summary>
/// A menu and what was chosen from it. Each array has an item per entry of the choices, in every menu or in none.
/// </summary>
/// <param name="Members">The set of its alternatives.</param>
internal sealed record MenuSample(ulong Members, MenuChoice[] Choices)
{
    /// <summary>The positive weight of each of an entry's choices, after any balancing.</summary>
    public double[]? Weights { get; init; }

    public BalanceCells? Cells { get; init; }

    /// <summary>Where a choice may list several alternatives: all that it lists.</summary>
    public ulong[]? Chosen { get; init; }

    /// <summary>
    /// The sets that a choice can be, rising. Each is one alternative, unless there is <see cref="Chosen"/>.
    /// </summary>
    public ulong[] Options
    {
        get => field ?? OptionsFor(Members, null, []);
        init;
    }

    /// <summary>Among joined groups, the one that this menu was offered to.</summary>
    public string? Group { get; init; }

    /// <param name="listed">Under OneOf, the sets that the data list. One that overlaps an earlier one is left out.</param>
    public static ulong[] OptionsFor(ulong menu, SeveralChosen? several, IEnumerable<ulong> listed)
    {
        if (several == SeveralChosen.Tied)
        {
            return menu.Size() <= Limits.TiedInMenu ? [.. menu.Subsets()] : throw Limits.TiedMenuTooLarge(menu.Size());
        }

        List<ulong> options = [];
        ulong covered = 0;
        foreach (ulong set in listed.Concat(menu.ToIndices().Select(BitSet.Of)).Where(set => (set & covered) == 0))
        {
            options.Add(set);
            covered |= set;
        }

        return [.. options.Order()];
    }

    /// <summary>Which of the options an entry is.</summary>
    public int PlaceOf(int entry) =>
        Chosen is null ? Members.PlaceOf(Choices[entry].Alternative) : Array.BinarySearch(Options, Chosen[entry]);
}
