namespace RumTest.TypeSets;

/// <summary>One population for several groups: a type picks alike wherever they have the same situation.</summary>
internal sealed class JoinedTypes(JoinedDomain joined, TypeSet distinct)
    : MappedTypes(joined, distinct, new OptionMap(distinct.Layout, joined.Layout, joined.Distinct.PlaceOf))
{
    public override TypeSetLabel Label =>
        Inner.Label with
        {
            Hypothesis = $"{Inner.Label.Hypothesis}, with one population in all groups,",
            Clauses =
            [
                .. Inner.Label.Clauses,
                new("one mixture of types must fit the choices of all the joined groups") { Scope = "Types" },
            ],
            Cautions =
            [
                .. Inner.Label.Cautions,
                "If each group passes by itself, a rejection says that their preferences differ.",
            ],
        };

    /// <summary>Null when the stored types are not those of joined groups.</summary>
    public static TypeSet? Restore(StoredModel stored, Func<StoredModel, TypeSet?> restore) =>
        JoinedDomain.DistinctIn(stored) is { } inner && restore(inner) is { } types
            ? new JoinedTypes(JoinedDomain.Restore(stored, types.Domain), types)
            : null;

    public override StoredModel Store() => joined.Around(Inner.Store());

    public override bool Admits(int[] type)
    {
        int[] once = joined.ToDistinct(type);
        return joined.FromDistinct(once).SequenceEqual(type) && Inner.Admits(once);
    }

    public override LabelList RankingOf(int[] picks) => Inner.RankingOf(joined.ToDistinct(picks));
}
