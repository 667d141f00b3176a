namespace RumTest.Domains;

/// <summary>What was tested, and how.</summary>
internal sealed record TestDescription
{
    public required string Window { get; init; }

    public string? FirstPeriod { get; init; }

    public string? LastPeriod { get; init; }

    public string? Group { get; init; }

    public string? GroupColumn { get; init; }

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

    public string? BalanceColumn { get; init; }

    /// <summary>How far the balance went, in a sentence.</summary>
    public string? Balance { get; init; }

    public required string Model { get; init; }

    public double? Quantile { get; init; }

    public double? TieTolerance { get; init; }

    public int? MaxPatches { get; init; }

    /// <summary>The options as they were given, before Auto was resolved.</summary>
    public required TestOptions Asked { get; init; }

    /// <summary>Whether the choices are independent and count alike.</summary>
    internal bool IsPlain => !Weighted && !Clustered;

    /// <summary>Null under a balance, which says itself that there are weights.</summary>
    internal bool? HasSurveyWeights => Balance is null ? Weighted : null;

    public string ModuleVersion { get; init; } = Product.Version;

    public void NameIn(Provenance account)
    {
        (account.Group, account.GroupColumn) = (Group, GroupColumn);
        account.AddLabel(Setting.Data, Source, "data ", isUsual: Source == Window);
    }

    public void DescribeBalanceIn(Provenance account, string situation)
    {
        account.Add(
            "Balance",
            BalanceColumn ?? "None",
            Balance is null ? "no balance" : $"balanced on {BalanceColumn}",
            isUsual: Balance is null
        );
        const string Clause = "each {0} is reweighted to the pooled distribution of {1}, anew in every resample";
        account.SayIf(Balance is not null, Clause, situation, BalanceColumn ?? "");
        account.Cautions.AddRange(Balance is null ? [] : [Balance]);
    }
}
