namespace RumTest.Domains;

/// <summary>
/// What is chosen from: situations with their options, what a pick reveals, and how these are shown and stored. It holds
/// no observations, so a stored result has one too, and says nothing of who chooses.
/// </summary>
internal abstract class Domain(OptionLayout layout, IReadOnlyList<string> situations, IReadOnlyList<string> members)
{
    public OptionLayout Layout { get; } = layout;

    /// <summary>The labels of the situations, such as budgets or menus.</summary>
    public IReadOnlyList<string> Situations { get; } = situations;

    /// <summary>The labels of what picks reveal an order of, such as budgets or alternatives. At most 64.</summary>
    public IReadOnlyList<string> Members { get; } = members;

    public abstract DomainWords Words { get; }

    /// <summary>The stretch of time that the situations cover. Null when they do not follow one another.</summary>
    public virtual PeriodSpan? Span => null;

    /// <summary>The domain in which no situation is repeated, and the place there of each one here.</summary>
    public virtual (Domain Domain, int[] PlaceOf) Distinct => (this, [.. Layout.Situations]);

    /// <summary>An option in words.</summary>
    public abstract string Describe(int situation, int option);

    /// <param name="fit">Its index and label may be those among joined groups.</param>
    public abstract OptionResidual ShowResidual(int situation, int option, OptionFit fit);

    public abstract TypeView ShowType(int[] picks, LabelList ranking);

    /// <summary>What a picture shows of these counts of choices, one per option.</summary>
    public abstract DataOverview Overview(long[] counts);

    /// <summary>All that its <see cref="DomainKind"/> needs to build it again.</summary>
    public abstract StoredModel Store();

    /// <summary>The picks of a ranking such as "b>a>c".</summary>
    public virtual int[] PicksOf(string ranking) =>
        throw TypeRequest.InvalidType(
            $"-Type {Wording.Quote(ranking)} is text, and a ranking does not say what is picked on each "
                + $"{Words.Situation}. Give objects from Get-RationalType."
        );

    /// <summary>
    /// The situations that a row of a user's table speaks of, each with its option there, or -1 if it has no such option.
    /// </summary>
    public abstract IEnumerable<(int Situation, int Option)> Find(TypeRow row);

    /// <summary>What tells an option from all others, and finds it again in other data with the same situations.</summary>
    public string KeyOf((int Situation, int Option) at) =>
        $"{Situations[at.Situation]}\0{Describe(at.Situation, at.Option)}";

    /// <summary>The counts that tell the size of a test, each with its plural noun: first what is chosen among.</summary>
    public (int Count, string Noun)[] SizeOf(TestDescription test) => [(test.GoodCount, Words.Goods), Words.Extent];

    /// <summary>By the label of each situation, something about the option that a type picks there.</summary>
    protected IReadOnlyDictionary<string, T> BySituation<T>(int[] picks, Func<int, int, T> describe) =>
        new PickList<T>(picks.Select((pick, situation) => (Situations[situation], describe(situation, pick))));
}
