namespace RumTest.Domains;

/// <summary>What was tested, and how.</summary>
internal sealed record TestDescription
{
    public required string Window { get; init; }

    public string? FirstPeriod { get; init; }

    public string? LastPeriod { get; init; }

    public string? Group { get; init; }

    public required int PeriodCount { get; init; }

    public required int GoodCount { get; init; }

    /// <summary>The names of the goods or the alternatives.</summary>
    public IReadOnlyList<string> Goods { get; init; } = [];

    /// <summary>The name of the data's file or folder, without its place.</summary>
    public string? Source { get; init; }

    /// <summary>A hash that tells the whole data set from others of that name. Null in a result of format 1.</summary>
    public string? DataSetId { get; init; }

    public bool Weighted { get; init; }

    public bool Clustered { get; init; }

    public required string Model { get; init; }

    public double? Quantile { get; init; }

    public double? TieTolerance { get; init; }

    public int? MaxPatches { get; init; }

    /// <summary>The options as they were given, before Auto was resolved.</summary>
    public required TestOptions Asked { get; init; }

    /// <summary>Whether the choices are independent and count alike.</summary>
    internal bool IsPlain => !Weighted && !Clustered;

    public string ModuleVersion { get; init; } = Product.Version;

    public void NameIn(Provenance account) => account.AddLabel(Setting.Data, Source, "data ", isUsual: Source == Window);
}
