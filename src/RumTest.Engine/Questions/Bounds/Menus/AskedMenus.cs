namespace RumTest.Questions;

/// <summary>
/// The types on the observed menus and on those that a question adds, which have no data. On one menu, a type's kind is
/// its pick there. On the pairs of a chain, it is 1 if the type picks the better of each alone, and else 0.
/// </summary>
internal sealed class AskedMenus
{
    /// <summary>Marks the states of a path that has broken the chain.</summary>
    private const ulong Broken = 1UL << 63;

    private readonly MenuDomain _menus;
    private readonly int[] _asked;
    private readonly int[] _menuOf;
    private readonly OptionMap _map;

    /// <summary>Per step of a chain, the option that keeps it. Null for one menu.</summary>
    private readonly int[]? _keeping;

    /// <summary>Null when the types are not all the rankings that keep some order, and so have no paths to share.</summary>
    private readonly RequiredOrder? _order;

    private readonly Dictionary<string, int> _keys = [];

    /// <param name="better">For a chain, the better alternative of each pair.</param>
    public AskedMenus(MenuBoundSetup setup, ulong[] asked, int[]? better, RunContext context)
    {
        (_menus, _asked) = setup.Menus.With(asked);
        _menuOf = setup.Problem.Types.Domain.Distinct.PlaceOf;
        _map = new OptionMap(_menus.Layout, setup.Problem.Layout, _menuOf);
        _keeping = better?.Select((alternative, step) => _menus.OptionOf(_asked[step], alternative)).ToArray();
        TypeRequest? request = setup.Account.Data.Asked.Types;
        TypeSet all = TypeSetCatalogue.On(_menus, request);
        Types = request?.ListHash is null
            ? all
            : TypeSetCatalogue.Only(all, ListedExtensions.Of(setup, _menus, all, context));
        bool hasPaths =
            request is null or { ListHash: null, Axiom: Axiom.Sarp } && _menus.Members.Count < Limits.Alternatives;
        _order = hasPaths ? new RequiredOrder(request?.Prefer ?? [], _menus.Members) : null;
        Pricing = Types.Plan(context);
        IsObserved = _asked is [int only] && _menuOf.Contains(only);
    }

    public TypeSet Types { get; }

    public PricingPlan Pricing { get; }

    public OptionLayout Observed => _map.Outer;

    /// <summary>Whether the question is about one menu, which the data hold.</summary>
    public bool IsObserved { get; }

    public int KindCount => _keeping is null ? _menus.Layout.Size(_asked[0]) : 2;

    /// <summary>On one menu, the alternatives that are best for a kind.</summary>
    public ulong ChosenBy(int kind) => _menus.ChosenBy(_menus.Layout.Start(_asked[0]) + kind);

    public int KindOf(int[] allPicks) =>
        _keeping is null
            ? allPicks[_asked[0]] - _menus.Layout.Start(_asked[0])
            : Convert.ToInt32(_asked.Select(menu => allPicks[menu]).SequenceEqual(_keeping));

    public int[] ObservedPicks(int[] allPicks) => _map.PushPicks(allPicks);

    /// <summary>The picks on all menus of the type whose observed score plus the gain of its kind is greatest.</summary>
    /// <param name="enough">As for a <see cref="KindPricer"/>.</param>
    public int[] Best(
        IPricer pricer,
        ReadOnlySpan<double> scores,
        double[] gains,
        CancellationToken cancellation,
        double enough = double.PositiveInfinity
    )
    {
        var pulled = new double[_menus.Layout.OptionCount];
        _map.PullScores(scores, pulled);
        (int[] Picks, double Earned) best = ([], double.NegativeInfinity);
        foreach ((int Option, double Bonus)[] trial in Trials(gains, pulled))
        {
            double[] steered = [.. pulled];
            Array.ForEach(trial, at => steered[at.Option] += at.Bonus);
            var picks = new int[_menus.Layout.SituationCount];
            pricer.Price(steered, enough, picks, cancellation);
            double earned = Vectors.SumAt(pulled, picks) + gains[KindOf(picks)];
            best = earned > best.Earned ? (picks, earned) : best;
        }

        return best.Picks;
    }

    public KindedType Kinded(int[] allPicks)
    {
        int[] picks = ObservedPicks(allPicks);
        return new KindedType(picks, KindOf(allPicks), _order is null ? OneStep(allPicks, picks) : PathOf(allPicks, picks));
    }

    /// <summary>Bonuses on options, under one set of which the best type is the best of all.</summary>
    private IEnumerable<(int Option, double Bonus)[]> Trials(double[] gains, double[] scores)
    {
        if (_keeping is null)
        {
            return [[.. gains.Select((gain, kind) => (_menus.Layout.Start(_asked[0]) + kind, gain))]];
        }

        // Breaking any one step is enough to lose the lead. To win it, a type must be forced to keep them all.
        double lead = gains[1] - gains[0];
        double force = 1 + (2 * scores.Sum(Math.Abs));
        return lead < 0 || _keeping.Length == 1
            ? _keeping.Select(option => new[] { (option, lead) })
            : [[], Array.ConvertAll(_keeping, option => (option, force))];
    }

    private IEnumerable<PathStep> OneStep(int[] allPicks, int[] picks)
    {
        string key = string.Join(' ', allPicks);
        _keys.TryAdd(key, _keys.Count);
        yield return new PathStep(0, 1, _keys[key], picks, [KindOf(allPicks)]);
    }

    /// <summary>
    /// A step picks in the menus that it is the first to touch. The one that decides the last asked menu sets the kind.
    /// </summary>
    private IEnumerable<PathStep> PathOf(int[] allPicks, int[] picks)
    {
        ulong ranked = 0;
        foreach (ulong level in RevealedLevels.Of(_menus, _order!, allPicks)!)
        {
            ulong after = ranked | level;
            int[] options = [.. picks.Where((_, t) => !IsDecided(_menuOf[t], ranked) && IsDecided(_menuOf[t], after))];
            bool setsKind = !AreAllDecided(ranked) && AreAllDecided(after);
            yield return new PathStep(
                StateOf(ranked),
                StateOf(after),
                level.First(),
                options,
                setsKind ? [KindOf(allPicks)] : null
            );
            ranked = after;
        }

        bool IsDecided(int menu, ulong by) => (_menus.Menus[menu] & by) != 0;

        bool AreAllDecided(ulong by) => _asked.All(menu => IsDecided(menu, by));

        ulong StateOf(ulong by) =>
            _keeping is not null
            && !AreAllDecided(by)
            && _asked.Where((menu, step) => IsDecided(menu, by) && allPicks[menu] != _keeping[step]).Any()
                ? by | Broken
                : by;
    }
}
