namespace RumTest.TypeSets;

/// <summary>
/// The rational types: those for which one ranking of the members agrees with all that their picks reveal.
/// </summary>
internal abstract class Rankings(Domain domain, NoCycleRule rule) : TypeSet(domain)
{
    public NoCycleRule Rule { get; } = rule;

    public override TypeSetLabel Label => TypeSetLabel.Usual;

    public override bool Admits(int[] type) => Rule.HasRanking(type);

    public override LabelList RankingOf(int[] picks) =>
        new(new PartialType(Rule).RankingOf(picks).Select(member => Domain.Members[member]));

    public override StoredModel Store() => Domain.Store();
}
