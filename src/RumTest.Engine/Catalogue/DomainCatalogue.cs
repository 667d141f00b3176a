namespace RumTest.Catalogue;

/// <summary>
/// The one place that lists the domains. All other code finds the right one by offering its input to each.
/// </summary>
internal static class DomainCatalogue
{
    private static readonly DomainKind[] Kinds = [new BudgetKind(), new MenuKind()];

    /// <summary>The classes of object that can be tested.</summary>
    public static IEnumerable<Type> Inputs => Kinds.SelectMany(kind => kind.Inputs);

    /// <summary>The classes of data set that such a sweep takes.</summary>
    public static IEnumerable<Type> SweepInputs(SweepWindows windows) =>
        Sweepable(windows).Select(kind => kind.Inputs[0]);

    /// <summary>Null when no domain takes this input.</summary>
    public static TestDesign? DesignOf(object input, RunContext context) =>
        FirstAnswer(Kinds, kind => kind.DesignOf(input, context));

    /// <summary>Null when no domain can sweep this input so.</summary>
    public static IEnumerable<TestJob>? JobsOf(object input, SweepWindows windows) =>
        FirstAnswer(Sweepable(windows), kind => kind.JobsOf(input, windows));

    /// <summary>Null when no domain has a picture of this input.</summary>
    public static DataOverview? OverviewOf(object input, RunContext context) =>
        FirstAnswer(Kinds, kind => kind.OverviewOf(input, context));

    /// <summary>Null when no domain of this release has that stored form.</summary>
    public static Domain? Restore(StoredModel stored) => FirstAnswer(Kinds, kind => kind.Restore(stored));

    private static IEnumerable<DomainKind> Sweepable(SweepWindows windows) =>
        Kinds.Where(kind => windows.Length is null || kind.HasWindows);

    private static T? FirstAnswer<T>(IEnumerable<DomainKind> kinds, Func<DomainKind, T?> ask)
        where T : class => kinds.Select(ask).FirstOrDefault(answer => answer is not null);
}
