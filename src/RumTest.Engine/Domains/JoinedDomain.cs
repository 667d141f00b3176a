namespace RumTest.Domains;

/// <summary>The situations of several groups, each of which is one of another domain's, with the same options.</summary>
internal sealed class JoinedDomain(Domain distinct, int[] placeOf, IReadOnlyList<string> labels)
    : Domain(new OptionLayout(placeOf.Select(distinct.Layout.Size)), labels, distinct.Members)
{
    /// <summary>The stored parts: those of the distinct situations, and the place and label of each joined one.</summary>
    private const string DistinctPart = "joined";
    private const string PlacesPart = "places";
    private const string LabelsPart = "labels";

    public override (Domain Domain, int[] PlaceOf) Distinct => (distinct, placeOf);

    public override DomainWords Words { get; } =
        distinct.Words with
        {
            Extent = distinct.Words.Extent with
            {
                Count = distinct.Span is null ? placeOf.Length : placeOf.Sum(distinct.Layout.Size),
            },
        };

    public override PeriodSpan? Span => distinct.Span;

    /// <summary>Null when the stored model is not of joined groups.</summary>
    public static StoredModel? DistinctIn(StoredModel stored) => stored.Unwrap(DistinctPart);

    public static JoinedDomain Restore(StoredModel stored, Domain distinct) =>
        new(distinct, stored.Read<int[]>(PlacesPart)!, stored.Read<string[]>(LabelsPart)!);

    public override StoredModel Store() => Around(distinct.Store());

    /// <param name="inner">The distinct situations, with or without a set of types.</param>
    public StoredModel Around(StoredModel inner) =>
        inner.Wrap(DistinctPart).With(PlacesPart, placeOf).With(LabelsPart, Situations.ToArray());

    /// <summary>The picks on the distinct situations, by the last group that has each.</summary>
    public int[] ToDistinct(int[] picks)
    {
        var inner = new int[distinct.Layout.SituationCount];
        foreach (int t in Layout.Situations)
        {
            inner[placeOf[t]] = Inner(t, picks[t]);
        }

        return inner;
    }

    public int[] FromDistinct(int[] picks) => [.. Layout.Situations.Select(t => Outer(t, picks[placeOf[t]]))];

    public override string Describe(int situation, int option) =>
        distinct.Describe(placeOf[situation], Inner(situation, option));

    public override OptionResidual ShowResidual(int situation, int option, OptionFit fit) =>
        distinct.ShowResidual(placeOf[situation], Inner(situation, option), fit);

    public override TypeView ShowType(int[] picks, LabelList ranking) => distinct.ShowType(ToDistinct(picks), ranking);

    public override int[] PicksOf(string ranking) => FromDistinct(distinct.PicksOf(ranking));

    public override IEnumerable<(int Situation, int Option)> Find(TypeRow row) =>
        from found in distinct.Find(row)
        from t in Layout.Situations
        where placeOf[t] == found.Situation
        select (t, found.Option < 0 ? found.Option : Outer(t, found.Option));

    /// <summary>
    /// One overview of the distinct situations serves all their first repeats, another their second, and so on.
    /// </summary>
    public override DataOverview Overview(long[] counts)
    {
        var rows = new OverviewRow[placeOf.Length];
        DataOverview overview = null!;
        var repeats = Layout
            .Situations.GroupBy(t => placeOf[t])
            .SelectMany(same => same.Select((t, repeat) => (t, repeat)));
        foreach (IGrouping<int, int> layer in repeats.GroupBy(at => at.repeat, at => at.t))
        {
            var inner = new long[distinct.Layout.OptionCount];
            layer.ToList().ForEach(t => counts[Layout.Range(t)].CopyTo(inner, distinct.Layout.Start(placeOf[t])));
            overview = distinct.Overview(inner);
            layer.ToList().ForEach(t => rows[t] = overview.Rows[placeOf[t]] with { Label = Situations[t] });
        }

        return overview with { Rows = rows };
    }

    private int Inner(int situation, int option) =>
        option - Layout.Start(situation) + distinct.Layout.Start(placeOf[situation]);

    private int Outer(int situation, int option) =>
        option - distinct.Layout.Start(placeOf[situation]) + Layout.Start(situation);
}
