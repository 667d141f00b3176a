namespace RumTest.Domains;

/// <summary>
/// The ways into one domain: from a pipeline, from a sweep and from a file. Each gives null for what is not its own.
/// </summary>
internal abstract class DomainKind
{
    /// <summary>The classes of object that it can test, its data set first. Errors list them.</summary>
    public abstract IReadOnlyList<Type> Inputs { get; }

    /// <summary>Whether a sweep can cut its data into windows of a given length.</summary>
    public virtual bool HasWindows => false;

    public abstract TestDesign? DesignOf(object input, RunContext context);

    public abstract IEnumerable<TestJob>? JobsOf(object input, SweepWindows windows);

    public abstract Domain? Restore(StoredModel stored);

    /// <summary>What a picture shows of its data.</summary>
    public abstract DataOverview? OverviewOf(object input, RunContext context);
}
