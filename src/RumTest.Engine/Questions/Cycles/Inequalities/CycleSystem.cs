namespace RumTest.Questions;

/// <summary>An inequality: the shares of two or three terms add up to at most <paramref name="Most"/>.</summary>
/// <param name="Third"><see cref="CycleSystem.NoTerm"/> for a pair.</param>
internal readonly record struct Cycle(int First, int Second, int Third, int Most)
{
    public int[] Terms => Third == CycleSystem.NoTerm ? [First, Second] : [First, Second, Third];

    /// <summary>The most that one irrational person adds to the excess.</summary>
    public int MostExcess => (Third == CycleSystem.NoTerm ? 2 : 3) - Most;
}

/// <summary>Something that a choice in one situation may do.</summary>
/// <param name="Options">A bit for each option of the situation that does it.</param>
internal sealed record ChoiceEvent(int Term, ulong[] Options);

/// <summary>
/// Two events of a situation. The term is the share that does both, and the next term the share that does either.
/// </summary>
internal readonly record struct EventPair(int Term, ChoiceEvent First, ChoiceEvent Second);

/// <summary>The inequalities of short cycles on some situations. A term is the share of an event in one of them.</summary>
internal abstract class CycleSystem(OptionLayout layout, IReadOnlyList<string> situations)
{
    /// <summary>A term whose share is always zero.</summary>
    public const int NoTerm = 0;

    public OptionLayout Layout => layout;

    public IReadOnlyList<string> Situations => situations;

    /// <summary>One situation, such as "budget".</summary>
    public abstract string Noun { get; }

    /// <summary>Why there is no inequality, and what would give some.</summary>
    public abstract string WhyEmpty { get; }

    public List<Cycle> Cycles { get; } = [];

    public List<ChoiceEvent>[] Events { get; } = [.. layout.Situations.Select(_ => new List<ChoiceEvent>())];

    public List<EventPair>[] Pairs { get; } = [.. layout.Situations.Select(_ => new List<EventPair>())];

    public List<int> SituationOfTerm { get; } = [-1];

    public int TermCount => SituationOfTerm.Count;

    /// <summary>The inequality in the user's words.</summary>
    /// <param name="shares">Of its terms, as percentages.</param>
    public string Describe(Cycle cycle, string[] shares)
    {
        string[] findings = Findings(cycle, shares);
        string listed = $"{string.Join(", ", findings[..^1])}, and {findings[^1]}";
        return $"{listed}. For rational people these add up to at most {cycle.Most}00%.";
    }

    /// <summary>A bit for each of so many options.</summary>
    protected static ulong[] Bits(int options, Func<int, bool> isSet)
    {
        var bits = new ulong[(options + 63) / 64];
        for (int option = 0; option < options; option++)
        {
            bits[option / 64] |= isSet(option) ? BitSet.Of(option % 64) : 0;
        }

        return bits;
    }

    protected static void RequireFew(long inequalities, string remedy)
    {
        if (inequalities > Limits.Inequalities)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyInequalities",
                $"These data have more than {Limits.Inequalities:N0} inequalities, "
                    + $"the limit of the test of short cycles. {remedy}"
            );
        }
    }

    /// <summary>A clause for each term.</summary>
    protected abstract string[] Findings(Cycle cycle, string[] shares);

    protected ChoiceEvent AddEvent(int situation, ulong[] options)
    {
        Events[situation].Add(new ChoiceEvent(TermCount, options));
        SituationOfTerm.Add(situation);
        return Events[situation][^1];
    }

    protected (int Both, int Either) AddPair(int situation, ChoiceEvent first, ChoiceEvent second)
    {
        Pairs[situation].Add(new EventPair(TermCount, first, second));
        SituationOfTerm.Add(situation);
        SituationOfTerm.Add(situation);
        return (TermCount - 2, TermCount - 1);
    }
}
