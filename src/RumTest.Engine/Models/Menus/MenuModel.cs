using RumTest.Data;
using RumTest.Inference;
using RumTest.Pricing;

namespace RumTest.Models.Menus;

/// <summary>
/// Choice from menus. A type is what one strict ranking of the alternatives picks from each (the paper's section 2.1).
/// </summary>
/// <param name="menus">The set of alternatives in each menu. Its options come in their order.</param>
internal sealed class MenuModel(ulong[] menus, IReadOnlyList<string> alternatives)
    : ChoiceModel(LayoutOf(menus), LabelsOf(menus, alternatives), alternatives)
{
    /// <summary>The stored part: the alternatives of each menu.</summary>
    private const string MenusPart = "menus";

    private readonly int[] _alternativeOf = [.. menus.SelectMany(BitSet.ToIndices)];

    public ulong[] Menus => menus;

    /// <summary>Per alternative, the menus that hold it, each with the option that picks it there.</summary>
    public (ulong Menu, int Option)[][] Offers => field ??= [.. Enumerable.Range(0, MemberCount).Select(OffersOf)];

    public override ModelWords Words { get; } = new("menu", "Options", "alternatives");

    public static MenuModel Of(ChoiceData data) =>
        new(Array.ConvertAll(data.Samples, menu => menu.Members), data.Alternatives);

    /// <summary>Null when the stored model is not of menus.</summary>
    public static MenuModel? Restore(StoredModel stored)
    {
        if (stored.Read<int[][]>(MenusPart) is not { } listed)
        {
            return null;
        }

        return new MenuModel(Array.ConvertAll(listed, BitSet.FromIndices), stored.Members);
    }

    /// <summary>
    /// A cycle of preferences takes each step from another menu. So one is possible exactly when some menu holds two
    /// alternatives that other menus already link.
    /// </summary>
    public static bool FormARing(ulong[] menus, int alternatives)
    {
        ulong[] linkedTo = [.. Enumerable.Range(0, alternatives).Select(BitSet.Of)];
        foreach (ulong menu in menus)
        {
            ulong joined = 0;
            foreach (int alternative in menu.Members())
            {
                if (joined.Has(alternative))
                {
                    return true;
                }

                joined |= linkedTo[alternative];
            }

            foreach (int alternative in joined.Members())
            {
                linkedTo[alternative] = joined;
            }
        }

        return false;
    }

    public override DataOverview Overview(long[] counts)
    {
        const string Note =
            "A box marks an alternative on a menu. It holds the percentage of that menu's choices, unweighted, that "
            + "went to it.";
        return new DataOverview("Choices from each menu", Note, Members, [.. Layout.Situations.Select(RowOf)]);

        OverviewRow RowOf(int menu)
        {
            var chosen = new long?[MemberCount];
            foreach (int option in Layout.OptionsOf(menu))
            {
                chosen[_alternativeOf[option]] = counts[option];
            }

            return new OverviewRow(Situations[menu], chosen.Sum() ?? 0, chosen);
        }
    }

    public override StoredModel Store() =>
        new StoredModel(Members).With(MenusPart, Array.ConvertAll(menus, BitSet.ToIndices));

    public int OptionOf(int menu, int alternative) => Layout.Start(menu) + menus[menu].PlaceOf(alternative);

    public int AlternativeOf(int option) => _alternativeOf[option];

    public override ChoiceModel Preferring(IReadOnlyList<string> chains) =>
        new PreferModel(this, new RequiredOrder(chains, Members));

    public override int[] TypeOfRanking(string text)
    {
        int[] ranking = MemberChain.Parse(text, Members, Invalid);
        if (ranking.Length != MemberCount || BitSet.FromIndices(ranking) != BitSet.All(MemberCount))
        {
            throw Invalid($"must name each of {Wording.List(Members)} once. For a part of a ranking, use -Prefer.");
        }

        return TypeOf(ranking);

        RumTestException Invalid(string problem) => TypeRequest.InvalidType($"-Type {Wording.Quote(text)} {problem}");
    }

    public override (ulong Above, ulong Beneath) Reveals(int situation, int option)
    {
        ulong chosen = BitSet.Of(_alternativeOf[option]);
        return (chosen, menus[situation] & ~chosen);
    }

    public override OrderGraph? BuildGraph(int maxStates, RunContext context) =>
        new MenuGraphBuilder(this, maxStates).Build(context);

    public override RankingValues CreateRankingValues() => new MenuRankingValues(this);

    /// <summary>Over all rankings, each alternative of a menu is equally often the best.</summary>
    public override double[] ExactMean(RunContext context) =>
        [.. Layout.Options.Select(at => 1.0 / Layout.Size(at.Situation))];

    public override int[] SampleType(ref RandomStream random, RunContext context) => TypeOf(RandomRanking(ref random));

    /// <summary>The option's alternative goes first. That it also comes again later changes no pick.</summary>
    public override int[] SampleTypeThrough(int situation, int option, ref RandomStream random) =>
        TypeOf([_alternativeOf[option], .. RandomRanking(ref random)]);

    public override string Describe(int situation, int option) => Members[_alternativeOf[option]];

    public override string NameDataSet(TestDescription test) => "Choices from menus";

    public override (int Count, string Noun)[] SizeOf(TestDescription test) =>
        [(test.GoodCount, Words.Goods), (Situations.Count, "menus")];

    public override string Explain(TestDescription test) =>
        "For choices from menus, a rational type picks from every menu the best alternative under one strict ranking "
        + "(McFadden and Richter 1990).";

    public override OptionResidual ShowResidual(int situation, OptionFit fit) =>
        new MenuResidual(fit, Situations[situation], Describe(situation, fit.Option));

    public override TypeView ShowType(int[] picks, LabelList ranking)
    {
        IReadOnlyDictionary<string, string> choices = BySituation(picks, Describe);
        string text =
            ranking.Count > 0
                ? string.Join(" > ", ranking)
                : string.Join("  ", choices.Select(pick => $"{{{pick.Key}}}:{pick.Value}"));
        return new TypeView(text) { Choices = choices };
    }

    /// <summary>Writes the type that picks, from each menu, the alternative that the ranking puts first.</summary>
    public void PickBy(ReadOnlySpan<int> ranking, Span<int> type)
    {
        for (int menu = 0; menu < menus.Length; menu++)
        {
            int place = 0;
            while (!menus[menu].Has(ranking[place]))
            {
                place++;
            }

            type[menu] = OptionOf(menu, ranking[place]);
        }
    }

    public int[] TypeOf(int[] ranking)
    {
        var type = new int[menus.Length];
        PickBy(ranking, type);
        return type;
    }

    private static OptionLayout LayoutOf(ulong[] menus) => new(menus.Select(menu => menu.Size()));

    private static string[] LabelsOf(ulong[] menus, IReadOnlyList<string> alternatives) =>
        Array.ConvertAll(menus, menu => menu.Labels(alternatives).ToString());

    private (ulong Menu, int Option)[] OffersOf(int alternative)
    {
        IEnumerable<int> holding = Layout.Situations.Where(menu => menus[menu].Has(alternative));
        return [.. holding.Select(menu => (menus[menu], OptionOf(menu, alternative)))];
    }

    private int[] RandomRanking(ref RandomStream random)
    {
        int[] ranking = [.. Enumerable.Range(0, MemberCount)];
        random.Shuffle<int>(ranking);
        return ranking;
    }
}
