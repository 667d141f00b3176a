namespace RumTest.Domains;

/// <summary>Budgets, whose options are their patches.</summary>
/// <param name="slopes">With two goods, each budget's first price over its second; else null.</param>
internal sealed class BudgetDomain(BelowSets sets, IReadOnlyList<string> periods, double[]? slopes)
    : Domain(sets.Layout, periods, periods)
{
    /// <summary>The stored parts: per budget and patch the budgets that it lies below, and the slopes.</summary>
    private const string BelowPart = "below";

    private const string SlopesPart = "slopes";

    public BelowSets Sets => sets;

    public double[]? Slopes => slopes;

    public override DomainWords Words { get; } =
        new(
            "budget",
            "patches",
            "goods",
            (sets.Layout.OptionCount, "patches"),
            "The budgets cut each other into patches, and a rational type picks one patch on every budget with no "
                + "cycle of revealed preference."
        );

    public override PeriodSpan Span => new(Situations[0], Situations[^1], Situations.Count);

    public static BudgetDomain Of(PatchSet patches)
    {
        double[]? slopes = patches.GoodCount == 2 ? Array.ConvertAll(patches.Budgets, SlopeOf) : null;
        return new BudgetDomain(BelowSets.Of(patches), patches.Periods, slopes);

        static double SlopeOf(Budget budget) => budget.Prices[0] / budget.Prices[1];
    }

    /// <summary>Null when the stored model is not of budgets.</summary>
    public static BudgetDomain? Restore(StoredModel stored)
    {
        if (stored.Read<int[][][]>(BelowPart) is not { } below)
        {
            return null;
        }

        ulong[][] perBudget = Array.ConvertAll(below, patches => Array.ConvertAll(patches, BitSet.FromIndices));
        return new BudgetDomain(new BelowSets(perBudget), stored.Members, stored.Read<double[]>(SlopesPart));
    }

    public override DataOverview Overview(long[] counts) => BudgetCrossings.Of(sets, Situations, counts);

    public override StoredModel Store()
    {
        int[][][] below = [.. Layout.Situations.Select(ListedBelowSets)];
        return new StoredModel(Members).With(BelowPart, below).With(SlopesPart, slopes);

        int[][] ListedBelowSets(int budget) => Array.ConvertAll(sets.On(budget).ToArray(), BitSet.ToIndices);
    }

    /// <summary>A patch puts the budgets that it lies below above its own.</summary>
    public (ulong Above, ulong Beneath) Reveals(int situation, int option) => (sets.OfPatch[option], BitSet.Of(situation));

    public override IEnumerable<(int Situation, int Option)> Find(TypeRow row) =>
        from budget in Layout.Situations
        where row.Period == Situations[budget]
        select (budget, Layout.OptionsOf(budget).FirstOrDefault(patch => row.Pick.SetEquals(PeriodsAbove(patch)), -1));

    public override string Describe(int situation, int option) =>
        sets.OfPatch[option] == 0 ? "below none" : $"below {PeriodsAbove(option)}";

    public override OptionResidual ShowResidual(int situation, int option, OptionFit fit) =>
        new KsResidual(fit, fit.Situation, PeriodsAbove(option));

    public override TypeView ShowType(int[] picks, LabelList ranking)
    {
        IReadOnlyDictionary<string, LabelList> below = BySituation(picks, (_, patch) => PeriodsAbove(patch));
        string text = string.Join("  ", below.Select(pick => $"{pick.Key}:{{{pick.Value}}}"));
        return new TypeView(text) { Below = below };
    }

    private LabelList PeriodsAbove(int patch) => sets.OfPatch[patch].Labels(Members);
}
