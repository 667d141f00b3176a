namespace RumTest.TypeSets;

/// <summary>
/// The types that keep the weak axiom: the rational ones, and those whose cycles are all longer than two.
/// </summary>
internal sealed class WarpTypes(Rankings rational) : TypeSet(rational.Domain)
{
    /// <summary>The stored part: those of the domain.</summary>
    private const string BasisPart = "warp";

    /// <summary>A sampled type starts as a rational one, and then has each pick drawn anew so many times.</summary>
    private const int SamplingSweeps = 5;

    /// <summary>
    /// Pricing and the mean type share it. Its absence is remembered too, as finding that out takes long.
    /// </summary>
    private TypeDiagram? _diagram;
    private volatile bool _hasTriedDiagram;

    public override TypeSetLabel Label { get; } =
        new("WARP", "The weak axiom (WARP)")
        {
            Axiom = Axiom.Warp,
            Clauses =
            [
                new("types need satisfy only the weak axiom of revealed preference, and so need not be transitive")
                {
                    Scope = "Types",
                },
            ],
            Cautions = ["WARP allows preferences that are not transitive, so passing it does not pass the usual test."],
        };

    public override Capabilities Capabilities => field ??= AreAllRational ? rational.Capabilities : OwnCapabilities();

    public override bool AllowsEveryType => Pairs.Rivals.All(rivals => rivals.Length == 0);

    /// <summary>With two goods every cycle holds a cycle of two.</summary>
    private bool AreAllRational => rational.Capabilities.MinCut is not null;

    private PairRule Pairs => field ??= new PairRule(rational.Rule);

    /// <summary>Null when the stored types are not those of the weak axiom.</summary>
    public static TypeSet? Restore(StoredModel stored, Func<StoredModel, TypeSet?> restore) =>
        stored.Unwrap(BasisPart) is { } inner && restore(inner) is Rankings usual ? new WarpTypes(usual) : null;

    public override StoredModel Store() => Domain.Store().Wrap(BasisPart);

    public override bool Admits(int[] type)
    {
        var beaten = new ulong[Domain.Members.Count];
        for (int situation = 0; situation < type.Length; situation++)
        {
            (ulong above, ulong beneath) = rational.Rule.Reveals(situation, type[situation]);
            foreach (int member in above.Members())
            {
                beaten[member] |= beneath;
            }
        }

        return !Enumerable.Range(0, beaten.Length).Any(a => beaten[a].ToIndices().Any(b => beaten[b].Has(a)));
    }

    public override LabelList RankingOf(int[] picks) => rational.Admits(picks) ? rational.RankingOf(picks) : new([]);

    public override int[] Sample(ref RandomStream random, RunContext context)
    {
        int[] type = rational.Sample(ref random, context);
        for (int sweep = 0; sweep < SamplingSweeps && !AreAllRational; sweep++)
        {
            foreach (int situation in Layout.Situations)
            {
                int[] fitting = [.. Layout.OptionsOf(situation).Where(option => Pairs.Fits(situation, option, type))];
                type[situation] = fitting[random.Next(fitting.Length)];
            }
        }

        return type;
    }

    public override int[] SampleThrough(int situation, int option, ref RandomStream random) =>
        rational.SampleThrough(situation, option, ref random);

    private Capabilities OwnCapabilities() =>
        Capabilities.Of(rational.Rule with { IsTransitive = false }) with
        {
            Graph = (maxStates, context) => Diagram(maxStates, context)?.ToGraph(),
            InnerGraph = rational.Capabilities.Graph,
            LocalSearch = () => new WarpRankingValues(rational.Capabilities.LocalSearch!(), Pairs),
            ExactMean = context => Diagram(PricingPlanner.DefaultMaxStates, context)?.Mean(),
            Inequalities = rational.Capabilities.Inequalities,
        };

    private TypeDiagram? Diagram(int maxStates, RunContext context)
    {
        if (maxStates != PricingPlanner.DefaultMaxStates)
        {
            return new DiagramBuilder(Pairs, maxStates).Build(context);
        }

        if (!_hasTriedDiagram)
        {
            _diagram = new DiagramBuilder(Pairs, maxStates).Build(context);
            _hasTriedDiagram = true;
        }

        return _diagram;
    }
}
