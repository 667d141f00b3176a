namespace RumTest.Domains;

/// <summary>Menus, whose options are their alternatives (the paper's section 2.1), or sets of those.</summary>
/// <param name="menus">The set of alternatives in each menu.</param>
/// <param name="options">Per menu, what a choice can be, rising.</param>
internal sealed class MenuDomain(
    ulong[] menus,
    ulong[][] options,
    IReadOnlyList<string> alternatives,
    SeveralChosen? several
) : Domain(new OptionLayout(options.Select(sets => sets.Length)), LabelsOf(menus, alternatives), alternatives)
{
    /// <summary>
    /// The stored parts: the alternatives of each menu, and where choices are sets, those and their meaning.
    /// </summary>
    private const string MenusPart = "menus";
    private const string OptionsPart = "options";
    private const string SeveralPart = "severalChosen";

    private readonly ulong[] _chosenBy = [.. options.SelectMany(sets => sets)];

    /// <summary>Each option is one alternative.</summary>
    public MenuDomain(ulong[] menus, IReadOnlyList<string> alternatives)
        : this(menus, Array.ConvertAll(menus, menu => MenuSample.OptionsFor(menu, null, [])), alternatives, null) { }

    public ulong[] Menus => menus;

    public SeveralChosen? Several => several;

    /// <summary>Per alternative, the menus that hold it, each with the option that picks it there.</summary>
    public (ulong Menu, int Option)[][] Offers => field ??= [.. Enumerable.Range(0, Members.Count).Select(OffersOf)];

    public override DomainWords Words { get; } =
        new(
            "menu",
            "options",
            "alternatives",
            (menus.Length, "menus"),
            several == SeveralChosen.Tied
                ? "For choices from menus, a rational type has a ranking with ties, and picks from every menu all the "
                    + "alternatives that are best (Regenwetter and Davis-Stober 2012)."
                : "For choices from menus, a rational type picks from every menu the best alternative under one strict "
                    + "ranking (McFadden and Richter 1990)."
        )
        {
            DataSet = "Choices from menus",
        };

    /// <summary>Joined groups share the menus that they record alike.</summary>
    public static Domain Of(ChoiceData data)
    {
        Dictionary<string, int> places = [];
        List<MenuSample> distinct = [];
        int[] placeOf = Array.ConvertAll(data.Samples, PlaceOf);
        var domain = new MenuDomain(
            [.. distinct.Select(menu => menu.Members)],
            [.. distinct.Select(menu => menu.Options)],
            data.Alternatives,
            data.SeveralChosen
        );
        return data.IsJoined ? new JoinedDomain(domain, placeOf, data.Menus) : domain;

        int PlaceOf(MenuSample menu)
        {
            string key = data.IsJoined ? string.Join(' ', menu.Options) : $"{distinct.Count}";
            distinct.AddRange(places.TryAdd(key, distinct.Count) ? [menu] : []);
            return places[key];
        }
    }

    /// <summary>Null when the stored model is not of menus.</summary>
    public static MenuDomain? Restore(StoredModel stored)
    {
        if (stored.Read<int[][]>(MenusPart) is not { } listed)
        {
            return null;
        }

        return stored.Read<int[][][]>(OptionsPart) is { } sets
            ? new(
                SetsOf(listed),
                Array.ConvertAll(sets, SetsOf),
                stored.Members,
                Enum.Parse<SeveralChosen>(stored.Read<string>(SeveralPart)!)
            )
            : new(SetsOf(listed), stored.Members);

        static ulong[] SetsOf(int[][] lists) => Array.ConvertAll(lists, BitSet.FromIndices);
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
        string note =
            "A box marks an alternative on a menu. It holds the percentage of that menu's choices, unweighted, that "
            + (several is null ? "went to it." : "list it, alone or with others.");
        return new DataOverview("Choices from each menu", note, Members, [.. Layout.Situations.Select(RowOf)]);

        OverviewRow RowOf(int menu)
        {
            var chosen = new long?[Members.Count];
            foreach (int alternative in menus[menu].Members())
            {
                chosen[alternative] = Layout
                    .OptionsOf(menu)
                    .Where(option => _chosenBy[option].Has(alternative))
                    .Sum(option => counts[option]);
            }

            return new OverviewRow(Situations[menu], counts[Layout.Range(menu)].Sum(), chosen);
        }
    }

    public override StoredModel Store()
    {
        StoredModel stored = new StoredModel(Members).With(MenusPart, ListsOf(menus));
        return several is null
            ? stored
            : stored.With(OptionsPart, Array.ConvertAll(options, ListsOf)).With(SeveralPart, $"{several}");

        static int[][] ListsOf(ulong[] sets) => Array.ConvertAll(sets, BitSet.ToIndices);
    }

    /// <summary>These menus and some more, on which a choice is fully known, with the place of each of those.</summary>
    public (MenuDomain Domain, int[] Places) With(ulong[] more)
    {
        List<(ulong Menu, ulong[] Options)> all = [.. menus.Zip(options)];
        int[] places = Array.ConvertAll(more, PlaceOf);
        return (new([.. all.Select(menu => menu.Menu)], [.. all.Select(menu => menu.Options)], Members, several), places);

        int PlaceOf(ulong menu)
        {
            ulong[] own = MenuSample.OptionsFor(menu, several, []);
            int known = all.FindIndex(other => other.Options.SequenceEqual(own));
            all.AddRange(known < 0 ? [(menu, own)] : []);
            return known < 0 ? all.Count - 1 : known;
        }
    }

    /// <summary>The option of someone whose only best in the menu is this alternative.</summary>
    public int OptionOf(int menu, int alternative) =>
        several is null
            ? Layout.Start(menu) + menus[menu].PlaceOf(alternative)
            : FirstOptionWith(menu, BitSet.Of(alternative));

    /// <summary>With ties, the option that is just this set.</summary>
    public int OptionOfSet(int menu, ulong set) => Layout.Start(menu) + Array.BinarySearch(options[menu], set);

    /// <summary>The alternatives that an option says were chosen.</summary>
    public ulong ChosenBy(int option) => _chosenBy[option];

    public int AlternativeOf(int option) => _chosenBy[option].First();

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
        ulong chosen = _chosenBy[option];
        return (chosen, menus[situation] & ~chosen);
    }

    public override IEnumerable<(int Situation, int Option)> Find(TypeRow row) =>
        from menu in Layout.Situations
        where row.Menu?.SetEquals(menus[menu].Labels(Members)) == true
        let chosen = BitSet.FromIndices(menus[menu].ToIndices().Where(member => row.Pick.Contains(Members[member])))
        select (menu, chosen != 0 && chosen.Size() == row.Pick.Count ? FirstOptionWith(menu, chosen) : -1);

    public override string Describe(int situation, int option) =>
        several is null ? Members[AlternativeOf(option)] : _chosenBy[option].Labels(Members).ToString();

    public override OptionResidual ShowResidual(int situation, int option, OptionFit fit) =>
        new MenuResidual(fit, fit.Situation, Describe(situation, option));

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

    private static string[] LabelsOf(ulong[] menus, IReadOnlyList<string> alternatives) =>
        Array.ConvertAll(menus, menu => menu.Labels(alternatives).ToString());

    /// <summary>The smallest option that holds a set, or -1.</summary>
    private int FirstOptionWith(int menu, ulong set) =>
        Layout.OptionsOf(menu).FirstOrDefault(option => set.Within(_chosenBy[option]), -1);

    private (ulong Menu, int Option)[] OffersOf(int alternative)
    {
        IEnumerable<int> holding = Layout.Situations.Where(menu => menus[menu].Has(alternative));
        return [.. holding.Select(menu => (menus[menu], OptionOf(menu, alternative)))];
    }
}
