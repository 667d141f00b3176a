namespace RumTest.Data;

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
        Menus = new LabelList(
            Samples.Select(sample => JoinedGroups.Label(sample.Group, $"{sample.Members.Labels(alternatives)}"))
        );
        if (Samples[0].Cells is not null)
        {
            long[][] repeats = Array.ConvertAll(Samples, menu => Array.ConvertAll(menu.Choices, choice => choice.Count));
            (BalanceCells[] cells, Balance) = Balancing.Of(
                [.. Samples.Select(menu => menu.Cells!)],
                repeats,
                Menus,
                "menu",
                origin
            );
            Samples = [.. Samples.Zip(cells, (menu, own) => menu with { Cells = own, Weights = own.Weights() })];
        }
    }

    /// <summary>Empty unless the table was split into groups.</summary>
    public string? Group { get; }

    /// <inheritdoc cref="BudgetData.GroupColumn"/>
    public string? GroupColumn => Origin.GroupColumn;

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

    /// <summary>What a choice that lists several alternatives means. Empty when each is of one.</summary>
    public SeveralChosen? SeveralChosen { get; internal init; }

    /// <summary>How far each menu was reweighted. Empty without -BalanceColumn.</summary>
    public IReadOnlyList<BalanceSummary> Balance { get; } = [];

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

    /// <summary>Over all menus.</summary>
    internal int OptionCount => Samples.Sum(menu => menu.Options.Length);

    internal bool IsJoined => Samples[0].Group is not null;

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

        if (sample.Cells is not null || sample.Chosen is not null || IsJoined)
        {
            string labels = Fingerprint.Of([sample.Group, $"{SeveralChosen}", .. sample.Cells?.Names ?? []]);
            hash.Add<ulong>(sample.Options).Add<ulong>(sample.Chosen).Add<char>(labels);
        }

        return hash.Finish();
    }
}
