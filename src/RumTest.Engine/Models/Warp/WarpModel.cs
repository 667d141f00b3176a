using RumTest.Pricing;
using RumTest.Types;

namespace RumTest.Models.Warp;

/// <summary>The types that keep the weak axiom: those of the basis, and those whose cycles are all longer than two.</summary>
internal sealed class WarpModel(ChoiceModel basis) : OtherTypesModel(basis)
{
    /// <summary>The stored part: those of the basis.</summary>
    private const string BasisPart = "warp";

    /// <summary>A sampled type starts as one of the basis, and then has each pick drawn anew so many times.</summary>
    private const int SamplingSweeps = 5;

    /// <summary>Pricing and the mean type share it. Its absence is remembered too, as finding that out takes long.</summary>
    private TypeDiagram? _diagram;
    private volatile bool _hasTriedDiagram;

    public override TypeSetLabel TypeSet { get; } = new(Axiom.Warp);

    /// <summary>With two goods every cycle holds a cycle of two, so the types are those of the basis.</summary>
    public override bool IsTransitive => TwoGoodRules is not null;

    public override TwoGoodRules? TwoGoodRules => Basis.TwoGoodRules;

    public override ulong[]? SituationsAbove => IsTransitive ? Basis.SituationsAbove : null;

    public override ulong[]? SituationsAboveInPairs => Basis.SituationsAbove;

    public override GraphSearch? GraphSearch => IsTransitive ? Basis.GraphSearch : null;

    protected override bool AllowsEveryType => Rule.Rivals.All(rivals => rivals.Length == 0);

    private PairRule Rule => field ??= new PairRule(Basis);

    /// <summary>Null when the stored model is not of the weak axiom.</summary>
    public static ChoiceModel? Restore(StoredModel stored, Func<StoredModel, ChoiceModel?> restore) =>
        stored.Unwrap(BasisPart) is { } inner && restore(inner) is { } usual ? new WarpModel(usual) : null;

    public override StoredModel Store() => Basis.Store().Wrap(BasisPart);

    /// <summary>By plain code that shares nothing with pricing, for the certificate.</summary>
    public override bool Admits(int[] type)
    {
        var beaten = new ulong[MemberCount];
        for (int situation = 0; situation < type.Length; situation++)
        {
            (ulong above, ulong beneath) = Reveals(situation, type[situation]);
            foreach (int member in above.Members())
            {
                beaten[member] |= beneath;
            }
        }

        return !Enumerable.Range(0, MemberCount).Any(a => beaten[a].ToIndices().Any(b => beaten[b].Has(a)));
    }

    public override LabelList RankingOf(int[] picks) => Basis.Admits(picks) ? Basis.RankingOf(picks) : new([]);

    public override OrderGraph? BuildGraph(int maxStates, RunContext context) =>
        IsTransitive ? Basis.BuildGraph(maxStates, context) : Diagram(maxStates, context)?.ToGraph();

    public override RankingValues CreateRankingValues() =>
        IsTransitive ? Basis.CreateRankingValues() : new WarpRankingValues(Basis.CreateRankingValues(), Rule);

    public override double[]? ExactMean(RunContext context) =>
        IsTransitive ? Basis.ExactMean(context) : Diagram(PricingPlanner.DefaultMaxStates, context)?.Mean();

    public override int[] SampleType(ref RandomStream random, RunContext context)
    {
        int[] type = Basis.SampleType(ref random, context);
        for (int sweep = 0; sweep < SamplingSweeps && !IsTransitive; sweep++)
        {
            foreach (int situation in Layout.Situations)
            {
                int[] fitting = [.. Layout.OptionsOf(situation).Where(option => Rule.Fits(situation, option, type))];
                type[situation] = fitting[random.Next(fitting.Length)];
            }
        }

        return type;
    }

    public override int[] SampleTypeThrough(int situation, int option, ref RandomStream random) =>
        Basis.SampleTypeThrough(situation, option, ref random);

    private TypeDiagram? Diagram(int maxStates, RunContext context)
    {
        if (maxStates != PricingPlanner.DefaultMaxStates)
        {
            return new DiagramBuilder(Rule, maxStates).Build(context);
        }

        if (!_hasTriedDiagram)
        {
            _diagram = new DiagramBuilder(Rule, maxStates).Build(context);
            _hasTriedDiagram = true;
        }

        return _diagram;
    }
}
