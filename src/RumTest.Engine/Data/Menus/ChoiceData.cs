namespace RumTest.Data;

/// <summary>So many choices of one alternative from one menu, by one cluster if there are clusters.</summary>
internal readonly record struct MenuChoice(int Alternative, int Cluster, long Count);

/// <summary>A menu and what was chosen from it.</summary>
/// <param name="Members">The set of its alternatives.</param>
internal sealed record MenuSample(ulong Members, MenuChoice[] Choices)
{
    /// <summary>Per entry of <see cref="Choices"/>, the positive survey weight of each of its choices. Null in every menu or in none.</summary>
    public double[]? Weights { get; init; }
}

/// <summary>Choices from menus of alternatives.</summary>
public sealed class ChoiceData
{
    internal ChoiceData(
        string? group,
        IReadOnlyList<string> alternatives,
        IEnumerable<MenuSample> samples,
        bool hasClusters,
        DataOrigin origin
    )
    {
        Group = group;
        Alternatives = new LabelList(alternatives);
        HasClusters = hasClusters;
        Origin = origin;
        Samples = [.. samples.OrderBy(sample => sample.Members.Size()).ThenBy(sample => sample.Members)];
        Menus = new LabelList(Samples.Select(sample => sample.Members.Labels(alternatives).ToString()));
    }

    /// <summary>Empty unless the table was split into groups.</summary>
    public string? Group { get; }

    /// <summary>The number of menus.</summary>
    public int MenuCount => Samples.Length;

    /// <summary>The number of alternatives, over all menus.</summary>
    public int AlternativeCount => Alternatives.Count;

    /// <summary>The number of choices, over all menus.</summary>
    public long SampleSize => Samples.Sum(sample => sample.Choices.Sum(choice => choice.Count));

    /// <summary>The names of the alternatives.</summary>
    public LabelList Alternatives { get; }

    /// <summary>Each menu as a list of its alternatives, small menus first.</summary>
    public LabelList Menus { get; }

    /// <summary>Whether choices belong to clusters, such as the people who made them.</summary>
    public bool HasClusters { get; }

    /// <summary>Whether the choices have survey weights.</summary>
    public bool HasWeights => Samples[0].Weights is not null;

    /// <summary>Where the data came from.</summary>
    public string Source => Origin.Source;

    /// <summary>What was understood of the file's form, such as its delimiter.</summary>
    public string? Form => Origin.Form;

    /// <summary>By role, the columns that served.</summary>
    public IReadOnlyDictionary<string, string> Columns => Origin.Columns;

    internal DataOrigin Origin { get; }

    /// <summary>The name of each <see cref="MenuChoice.Cluster"/>.</summary>
    internal IReadOnlyList<string> ClusterNames { get; init; } = [];

    /// <summary>The menus, small ones first. None is without choices, and every alternative is on one.</summary>
    internal MenuSample[] Samples { get; }

    /// <summary>The sum of the menus' sizes.</summary>
    internal int OptionCount => Samples.Sum(menu => menu.Members.Size());

    internal string Name => Group ?? Origin.ShortName;

    internal string Hash => field ??= Fingerprint.Of([Group, .. Alternatives, "", .. Samples.Select(HashOf)]);

    /// <inheritdoc/>
    public override string ToString() => $"{Name}, {AlternativeCount} alternatives";

    private string HashOf(MenuSample sample)
    {
        using var hash = new Fingerprint();
        hash.Add([HasClusters]).Add([sample.Members]).Add<MenuChoice>(sample.Choices);
        if (sample.Weights is not null)
        {
            hash.Add<double>(sample.Weights);
        }

        return hash.Finish();
    }
}
