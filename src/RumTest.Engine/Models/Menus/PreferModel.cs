using RumTest.Pricing;
using RumTest.Types;

namespace RumTest.Models.Menus;

/// <summary>Choice from menus by the rankings that keep some required preferences.</summary>
internal sealed class PreferModel(MenuModel menus, RequiredOrder order) : OtherTypesModel(menus)
{
    /// <summary>The stored parts: those of the menus, and the chains of preferences.</summary>
    private const string BasisPart = "preferring";
    private const string ChainsPart = "prefer";

    public override TypeSetLabel TypeSet => new(Axiom.Sarp, string.Join(", ", order.Chains));

    public override ulong[] RequiredAbove => order.Above;

    /// <summary>A required preference can take part in a cycle just as a menu of two can.</summary>
    protected override bool AllowsEveryType => !MenuModel.FormARing([.. menus.Menus, .. order.Pairs], MemberCount);

    /// <summary>Null when the stored model has no required preferences.</summary>
    public static ChoiceModel? Restore(StoredModel stored)
    {
        if (stored.Unwrap(BasisPart) is not { } inner || stored.Read<string[]>(ChainsPart) is not { } chains)
        {
            return null;
        }

        return MenuModel.Restore(inner)?.Preferring(chains);
    }

    public override StoredModel Store() => menus.Store().Wrap(BasisPart).With(ChainsPart, order.Chains);

    public override bool CanPick(int situation, int option) =>
        (order.Above[menus.AlternativeOf(option)] & menus.Menus[situation]) == 0;

    public override OrderGraph? BuildGraph(int maxStates, RunContext context) =>
        new MenuGraphBuilder(menus, maxStates, order).Build(context);

    public override RankingValues CreateRankingValues() => new PreferRankingValues(menus.CreateRankingValues(), order);

    public override double[]? ExactMean(RunContext context) => RankingCounter.Mean(menus, order, context);

    public override int[] SampleType(ref RandomStream random, RunContext context) =>
        menus.TypeOf(order.RandomRanking(first: 0, ref random));

    public override int[] SampleTypeThrough(int situation, int option, ref RandomStream random)
    {
        int alternative = menus.AlternativeOf(option);
        return menus.TypeOf(order.RandomRanking(order.Above[alternative] | BitSet.Of(alternative), ref random));
    }
}
