namespace RumTest.TypeSets;

/// <summary>
/// Rankings with ties, each of which picks all its best alternatives in a menu (Regenwetter and Davis-Stober 2012).
/// </summary>
internal sealed class TiedRankings : TypeSet
{
    private readonly MenuDomain _menus;
    private readonly RequiredOrder _order;
    private readonly ulong _all;

    public TiedRankings(MenuDomain menus, RequiredOrder order)
        : base(menus)
    {
        (_menus, _order, _all) = (menus, order, BitSet.All(menus.Members.Count));
        if (menus.Members.Count > Limits.TiedAlternatives)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyAlternatives",
                $"With -SeveralChosen Tied the test takes {Limits.TiedAlternatives} alternatives, and these data have "
                    + $"{menus.Members.Count}. Test fewer at a time. {Limits.CycleTestOffer}"
            );
        }
    }

    public override TypeSetLabel Label => _order.Restrict(new("ties allowed", "Rationality, with ties allowed,"));

    public override Capabilities Capabilities =>
        field ??= new(Layout, _ => RankingsAfter([], 0).Select(TypeOf).DistinctBy(type => string.Join(' ', type)))
        {
            Graph = (maxStates, context) => new TieGraphBuilder(_menus, _order, maxStates).Build(context),
            ExactMean = Mean,
        };

    public override bool Admits(int[] type) => RevealedLevels.Of(_menus, _order, type) is not null;

    public override bool CanPick(int situation, int option) =>
        (AboveOf(_menus.ChosenBy(option)) & _menus.Menus[situation]) == 0;

    public override LabelList RankingOf(int[] picks) =>
        RevealedLevels.InWords(RevealedLevels.Of(_menus, _order, picks), _menus.Members);

    public override StoredModel Store() => Domain.Store().With(RequiredOrder.StoredPart, _order.Chains);

    public override int[] Sample(ref RandomStream random, RunContext context) => TypeOf(RandomLevels([], ref random));

    /// <summary>What must be above the option is on none of its menu, so its place changes nothing there.</summary>
    public override int[] SampleThrough(int situation, int option, ref RandomStream random)
    {
        ulong chosen = _menus.ChosenBy(option);
        IEnumerable<ulong> above = _order
            .RandomRanking(AboveOf(chosen), ref random)
            .Take(AboveOf(chosen).Size())
            .Select(BitSet.Of);
        return TypeOf(RandomLevels([.. above, chosen], ref random));
    }

    public override PricingPlan Plan(RunContext context, PricingMethod asked = default, int? maxStates = null) =>
        asked is PricingMethod.Auto or PricingMethod.Graph or PricingMethod.Enumerate && maxStates is null
            ? base.Plan(context, asked == PricingMethod.Auto ? PricingMethod.Graph : asked)
            : throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidPricing",
                "Rankings with ties are priced by Graph or Enumerate. Leave out -Pricing and -MaxStates.",
                asked
            );

    public override (string Method, double Best) CheckBestScore(PricingMethod used, double[] scores, RunContext context)
    {
        double[] best = [0, .. Enumerable.Repeat(double.NegativeInfinity, (int)_all)];
        foreach ((ulong ranked, ulong level) in Steps(context))
        {
            double earned = PicksOf(ranked, level).Sum(option => scores[option]);
            best[ranked | level] = Math.Max(best[ranked | level], best[ranked] + earned);
        }

        return ("a plain search over rankings", best[_all]);
    }

    /// <summary>Every set that can be ranked first, rising, with each level that can follow it.</summary>
    private IEnumerable<(ulong Ranked, ulong Level)> Steps(RunContext context)
    {
        for (ulong ranked = 0; ranked < _all; ranked++)
        {
            context.ThrowIfCancelled();
            foreach (ulong level in AboveOf(ranked).Within(ranked) ? _order.Next(ranked).Subsets() : [])
            {
                yield return (ranked, level);
            }
        }
    }

    /// <summary>The rankings that take a step are those that lead to it times those that go on from it.</summary>
    private double[] Mean(RunContext context)
    {
        (ulong Ranked, ulong Level)[] steps = [.. Steps(context)];
        double[] before = [1, .. new double[_all]];
        double[] after = [.. new double[_all], 1];
        Array.ForEach(steps, step => before[step.Ranked | step.Level] += before[step.Ranked]);
        var picks = new double[Layout.OptionCount];
        foreach ((ulong ranked, ulong level) in Enumerable.Reverse(steps))
        {
            after[ranked] += after[ranked | level];
            Vectors.AddAt(picks, [.. PicksOf(ranked, level)], before[ranked] * after[ranked | level]);
        }

        return Layout.Shares(picks);
    }

    /// <summary>The picks in the menus that a level decides.</summary>
    private IEnumerable<int> PicksOf(ulong ranked, ulong level)
    {
        for (int t = 0; t < _menus.Menus.Length; t++)
        {
            if ((_menus.Menus[t] & ranked) == 0 && (_menus.Menus[t] & level) != 0)
            {
                yield return _menus.OptionOfSet(t, _menus.Menus[t] & level);
            }
        }
    }

    private IEnumerable<ulong[]> RankingsAfter(ulong[] levels, ulong ranked) =>
        ranked == _all
            ? [levels]
            : _order.Next(ranked).Subsets().SelectMany(level => RankingsAfter([.. levels, level], ranked | level));

    private int[] TypeOf(ulong[] levels) =>
        [.. _menus.Menus.Select((menu, t) => _menus.OptionOfSet(t, menu & levels.First(level => (level & menu) != 0)))];

    private ulong AboveOf(ulong set) => set.ToIndices().Aggregate(0UL, (above, member) => above | _order.Above[member]);

    /// <summary>Goes on from some levels. Each new one has a random size.</summary>
    private ulong[] RandomLevels(List<ulong> levels, ref RandomStream random)
    {
        for (ulong ranked = levels.Aggregate(0UL, (all, level) => all | level); ranked != _all; ranked |= levels[^1])
        {
            int[] open = _order.Next(ranked).ToIndices();
            random.Shuffle<int>(open);
            int size = 1 + (int)-Math.Log2(random.NextDouble());
            levels.Add(BitSet.FromIndices(open.Take(size)));
        }

        return [.. levels];
    }
}
