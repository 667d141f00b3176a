namespace RumTest.Questions;

/// <summary>
/// The part of a provenance that all questions about a population share: the data, the types and the estimate.
/// </summary>
/// <param name="Used">The options after Auto was resolved.</param>
internal sealed record Account(TestDescription Data, TypeSet Types, TestOptions Used, string? Caution)
{
    /// <summary>Whether to name the number of goods, for an answer whose row does not.</summary>
    public bool NamesSize { get; init; }

    /// <summary>The same for the group. A group of menus already stands where a window would.</summary>
    public bool NamesGroup { get; init; }

    public string Size => string.Join(", ", Types.Domain.SizeOf(Data).Select(size => $"{size.Count} {size.Noun}"));

    public static Account Of(TestDescription data, TypeSet types, ChoiceSample sample, Weighting used) =>
        new(data, types, data.Asked with { Estimator = sample.Estimator, Weighting = used }, sample.Caution);

    public Provenance ToProvenance()
    {
        DomainWords words = Types.Domain.Words;
        var account = new Provenance { ModuleVersion = Data.ModuleVersion, Cautions = Caution is null ? [] : [Caution] };
        Data.NameIn(account);
        account.AddLabel(
            "Group",
            NamesGroup && Data.Group != Data.Window ? Data.Group : null,
            Data.GroupColumn is null ? "group " : $"{Data.GroupColumn} = "
        );
        account.AddLabel("Size", NamesSize ? $"{Data.GoodCount} {words.Goods}" : null, "");
        PatchOptions.DescribeModel(account, Data.Model, words.Method);
        Types.Label.DescribeIn(account, Data.Asked.Types?.ListHash);
        if (Types.Label.Count is null)
        {
            account.Say("Types are found by column generation (Smeulders, Cherchye and De Rock 2021).");
        }

        PatchOptions.DescribeBudgets(account, Data.Quantile, Data.TieTolerance);
        Used.DescribeIn(account, words.Situation, Data.HasSurveyWeights);
        Data.DescribeBalanceIn(account, words.Situation);
        return account;
    }
}
