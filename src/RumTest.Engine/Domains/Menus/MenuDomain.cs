namespace RumTest.Domains;

/// <summary>Menus, whose options are their alternatives (the paper's section 2.1).</summary>
/// <param name="menus">The set of alternatives in each menu. Its options come in their order.</param>
internal sealed class MenuDomain(ulong[] menus, IReadOnlyList<string> alternatives)
    : Domain(LayoutOf(menus), LabelsOf(menus, alternatives), alternatives)
{
    /// <summary>The stored part: the alternatives of each menu.</summary>
    private const string MenusPart = "menus";

    private readonly int[] _alternativeOf = [.. menus.SelectMany(BitSet.ToIndices)];

    public ulong[] Menus => menus;

    /// <summary>Per alternative, the menus that hold it, each with the option that picks it there.</summary>
    public (ulong Menu, int Option)[][] Offers => field ??= [.. Enumerable.Range(0, Members.Count).Select(OffersOf)];

    public override DomainWords Words { get; } =
        new(
            "menu",
            "options",
            "alternatives",
            (menus.Length, "menus"),
            "For choices from menus, a rational type picks from every menu the best alternative under one strict "
                + "ranking (McFadden and Richter 1990)."
        )
        {
            DataSet = "Choices from menus",
        };

    public static MenuDomain Of(ChoiceData data) =>
        new(Array.ConvertAll(data.Samples, menu => menu.Members), data.Alternatives);

    /// <summary>Null when the stored model is not of menus.</summary>
    public static MenuDomain? Restore(StoredModel stored)
    {
        if (stored.Read<int[][]>(MenusPart) is not { } listed)
        {
            return null;
        }

        return new MenuDomain(Array.ConvertAll(listed, BitSet.FromIndices), stored.Members);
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
            var chosen = new long?[Members.Count];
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

    /// <summary>The alternatives that an option says were chosen.</summary>
    public ulong ChosenBy(int option) => BitSet.Of(_alternativeOf[option]);

    public int AlternativeOf(int option) => _alternativeOf[option];

    public override int[] PicksOf(string ranking)
    {
        int[] order = MemberChain.Parse(ranking, Members, Invalid);
        if (order.Length != Members.Count || BitSet.FromIndices(order) != BitSet.All(Members.Count))
        {
            throw Invalid($"must name each of {Wording.List(Members)} once. For a part of a ranking, use -Prefer.");
        }

        return TypeOf(order);

        RumTestException Invalid(string problem) => TypeRequest.InvalidType($"-Type {Wording.Quote(ranking)} {problem}");
    }

    /// <summary>What is chosen is above the rest of its menu.</summary>
    public (ulong Above, ulong Beneath) Reveals(int situation, int option)
    {
        ulong chosen = BitSet.Of(_alternativeOf[option]);
        return (chosen, menus[situation] & ~chosen);
    }

    public override IEnumerable<(int Situation, int Option)> Find(TypeRow row) =>
        from menu in Layout.Situations
        where row.Menu?.SetEquals(menus[menu].Labels(Members)) == true
        select (menu, Layout.OptionsOf(menu).FirstOrDefault(option => row.Pick.SetEquals([Describe(menu, option)]), -1));

    public override string Describe(int situation, int option) => Members[_alternativeOf[option]];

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
}
