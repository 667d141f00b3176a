using RumTest.Inference;
using RumTest.Patches;
using RumTest.Pricing;

namespace RumTest.Models.Budgets;

/// <summary>Choice on budgets. A type is rational when the budgets that its patches lie below form no cycle.</summary>
/// <param name="slopes">With two goods, each budget's first price over its second; else null.</param>
internal sealed class BudgetModel(BelowSets sets, IReadOnlyList<string> periods, double[]? slopes)
    : ChoiceModel(sets.Layout, periods, periods)
{
    /// <summary>The stored parts: per budget and patch the budgets that it lies below, and the slopes.</summary>
    private const string BelowPart = "below";

    private const string SlopesPart = "slopes";

    private readonly TypeSampler _sampler = new(sets);

    public BelowSets Sets => sets;

    public override ulong[] SituationsAbove => sets.OfPatch;

    public override ModelWords Words { get; } = new("budget", "Patches", "goods");

    public override PeriodSpan Span => new(Situations[0], Situations[^1], Situations.Count);

    public override TwoGoodRules? TwoGoodRules
    {
        get
        {
            if (slopes is not null)
            {
                field ??= TwoGoodRules.TryCreate(Layout, sets.OfPatch, slopes);
            }

            return field;
        }
    }

    public static BudgetModel Of(PatchSet patches)
    {
        double[]? slopes = patches.GoodCount == 2 ? Array.ConvertAll(patches.Budgets, SlopeOf) : null;
        return new BudgetModel(BelowSets.Of(patches), patches.Periods, slopes);

        static double SlopeOf(Budget budget) => budget.Prices[0] / budget.Prices[1];
    }

    /// <summary>Null when the stored model is not of budgets.</summary>
    public static BudgetModel? Restore(StoredModel stored)
    {
        if (stored.Read<int[][][]>(BelowPart) is not { } below)
        {
            return null;
        }

        ulong[][] perBudget = Array.ConvertAll(below, patches => Array.ConvertAll(patches, BitSet.FromIndices));
        return new BudgetModel(new BelowSets(perBudget), stored.Members, stored.Read<double[]>(SlopesPart));
    }

    public override DataOverview Overview(long[] counts) => BudgetCrossings.Of(sets, Situations, counts);

    public override StoredModel Store()
    {
        int[][][] below = [.. Layout.Situations.Select(ListedBelowSets)];
        return new StoredModel(Members).With(BelowPart, below).With(SlopesPart, slopes);

        int[][] ListedBelowSets(int budget) => Array.ConvertAll(sets.On(budget).ToArray(), BitSet.ToIndices);
    }

    public override (ulong Above, ulong Beneath) Reveals(int situation, int option) =>
        (sets.OfPatch[option], BitSet.Of(situation));

    public override OrderGraph? BuildGraph(int maxStates, RunContext context) =>
        new BudgetGraphBuilder(sets, maxStates).Build(context);

    public override GraphSearch GraphSearch => fallback => new BudgetOrderSearch(sets, fallback);

    public override RankingValues CreateRankingValues() => new BudgetRankingValues(sets);

    public override double[]? ExactMean(RunContext context) => TypeCounter.TryCreate(sets, context)?.Mean(context);

    public override int[] SampleType(ref RandomStream random, RunContext context) =>
        _sampler.ByRepair(ref random, context);

    public override int[] SampleTypeThrough(int situation, int option, ref RandomStream random) =>
        _sampler.ByRanking(situation, option, ref random);

    public override string Describe(int situation, int option) =>
        sets.OfPatch[option] == 0 ? "below none" : $"below {PeriodsAbove(option)}";

    public override string NameDataSet(TestDescription test)
    {
        bool goodsHaveNames = test.Goods.Any(good => !good.All(char.IsAsciiDigit));
        string names = goodsHaveNames ? $" ({string.Join(", ", test.Goods)})" : "";
        return $"{test.GoodCount} goods{names}";
    }

    public override (int Count, string Noun)[] SizeOf(TestDescription test) =>
        [(test.GoodCount, Words.Goods), (Layout.OptionCount, "patches")];

    public override string Explain(TestDescription test) =>
        VariantOf(test) is null
            ? "The budgets cut each other into patches, and a rational type picks one patch on every budget with no "
                + "cycle of revealed preference."
            : "In the model of preferences over prices of Deb, Kitamura, Quah and Stoye (2023), bundles are scaled to "
                + "a common expenditure, and a rational type picks one patch on every scaled budget with no cycle of "
                + "revealed price preference.";

    public override string? VariantOf(TestDescription test) =>
        test.Model == nameof(PreferenceModel.PricePreference) ? "preferences over prices" : null;

    public override OptionResidual ShowResidual(int situation, OptionFit fit) =>
        new KsResidual(fit, Situations[situation], PeriodsAbove(fit.Option));

    public override TypeView ShowType(int[] picks, LabelList ranking)
    {
        IReadOnlyDictionary<string, LabelList> below = BySituation(picks, (_, patch) => PeriodsAbove(patch));
        string text = string.Join("  ", below.Select(pick => $"{pick.Key}:{{{pick.Value}}}"));
        return new TypeView(text) { Below = below };
    }

    private LabelList PeriodsAbove(int patch) => sets.OfPatch[patch].Labels(Members);
}
