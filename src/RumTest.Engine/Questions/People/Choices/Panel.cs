namespace RumTest.Questions;

/// <summary>A person in a panel.</summary>
/// <param name="Cluster">Null when the data are one person's.</param>
/// <param name="Load">Gathers the choices, on the thread that examines them.</param>
internal sealed record Person(string? Cluster, Func<PersonChoices> Load);

/// <summary>A data set as the people in it, who are examined one at a time.</summary>
/// <param name="Data">What messages name.</param>
/// <param name="Indices">Those that are defined for such data.</param>
/// <param name="WhyUntested">What the people did who cannot fail GARP, for a warning.</param>
internal sealed record Panel(
    object Data,
    string? Group,
    Person[] People,
    double TieTolerance,
    RationalityIndex[] Indices,
    string WhyUntested
)
{
    private const int MostChoices = 5000;

    /// <summary>Results are written after this many people per thread, so that they take bounded memory.</summary>
    private const int PeoplePerThread = 256;

    /// <summary>The name of the data's file, for reports.</summary>
    public string? Source { get; init; }

    /// <summary>Null for data without periods.</summary>
    public string? Window { get; init; }

    /// <summary>A hash that tells this data set from others, as people are never pooled across them.</summary>
    public required string Id { get; init; }

    public Provenance Describe()
    {
        var account = new Provenance
        {
            Group = Group,
            GroupColumn = (Data as BudgetData)?.GroupColumn ?? (Data as ChoiceData)?.GroupColumn,
        };
        account.AddLabel(Setting.Data, Source, "data ");
        account.AddLabel("Window", Window, "periods ");
        PatchOptions.DescribeBudgets(account, quantile: null, TieTolerance);
        return account;
    }

    public static RumTestException NoClusters(object data) =>
        new(
            Fault.InvalidArgument,
            "NoClusters",
            $"{data}: the axioms are about one person's choices, and these data do not say who chose. "
                + "Import them with -ClusterColumn.",
            data
        );

    /// <summary>Examines the people side by side, yields them in order, and warns of those who cannot fail.</summary>
    public IEnumerable<T> Examine<T>(
        Func<string?, PersonChoices, RunContext, T> examine,
        Func<T, bool> canFail,
        RunContext context
    )
    {
        int done = 0;
        List<string?> untested = [];

        // The progress within a person is shown only where there is no other.
        RunContext quiet = People.Length == 1 ? context : context with { Progress = RunContext.Silent.Progress };
        foreach (Person[] batch in People.Chunk(PeoplePerThread * context.Threads))
        {
            var results = new T[batch.Length];
            context.Progress("People", done, People.Length);
            Workers.For(quiet, batch.Length, (i, inner) =>
            {
                results[i] = examine(batch[i].Cluster, ChoicesOf(batch[i]), inner);
                context.Progress("People", Interlocked.Increment(ref done), People.Length);
            });
            untested.AddRange(batch.Where((_, i) => !canFail(results[i])).Select(person => person.Cluster));
            foreach (T result in results)
            {
                yield return result;
            }
        }

        if (untested.Count > 0)
        {
            context.Warn(
                $"{Data}: {Name(untested)} {WhyUntested}, so GARP has nothing to reject "
                    + "and is always passed. CanFail is false for such people; leave them out of its pass rate."
            );
        }
    }

    /// <summary>Some of the people, in words.</summary>
    public string Name(List<string?> clusters) =>
        clusters is [null]
            ? "this person"
            : $"{clusters.Count} of {People.Length} people ({Wording.List(clusters.OfType<string>(), 5)})";

    private static PersonChoices ChoicesOf(Person person)
    {
        PersonChoices choices = person.Load();
        long total = Enumerable.Range(0, choices.Count).Sum(choices.Times);
        if (choices.Count <= MostChoices && total <= int.MaxValue)
        {
            return choices;
        }

        (long count, int limit) = choices.Count > MostChoices ? (choices.Count, MostChoices) : (total, int.MaxValue);
        throw new RumTestException(
            Fault.LimitExceeded,
            "TooManyChoices",
            $"Cluster {Wording.Quote(person.Cluster ?? "")} has {count} choices, "
                + $"and the limit for one person is {limit}. Check -ClusterColumn.",
            person.Cluster
        );
    }
}
