namespace RumTest.Pricing;

/// <summary>
/// Rankings as paths. A state is the set ranked so far, and an arc ranks one more and earns the value of a slot.
/// The first slots are the options' scores; each later one combines two earlier ones.
/// </summary>
/// <remarks>States are in topological order: the first is the empty set, and the last the full one.</remarks>
internal sealed record OrderGraph
{
    /// <summary>Arcs and slots per option up to which a pass costs less than a step of the master.</summary>
    private const int SmallSize = 40;

    public required OptionLayout Layout { get; init; }

    /// <summary>Slot OptionCount + i combines two earlier slots.</summary>
    public required SlotPair[] Slots { get; init; }

    /// <summary>
    /// So many of the first are the sum of their two parts, as on menus. The rest are the greater, as on budgets.
    /// </summary>
    public required int SumCount { get; init; }

    /// <summary>The arcs into state s are those from FirstArc[s] up to FirstArc[s + 1].</summary>
    public required int[] FirstArc { get; init; }

    public required Arc[] Arcs { get; init; }

    public required int[] SituationOfOption { get; init; }

    public int StateCount => FirstArc.Length - 1;

    public int SlotCount => Layout.OptionCount + Slots.Length;

    public int EntryCount => Arcs.Length + Slots.Length;

    public bool IsSmall => EntryCount < SmallSize * Layout.OptionCount;

    public readonly record struct SlotPair(int Left, int Right);

    public readonly record struct Arc(int From, int Slot);
}
