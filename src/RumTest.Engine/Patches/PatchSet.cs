namespace RumTest.Patches;

/// <summary>One budget of a patch set.</summary>
/// <param name="Prices">The plane p.q = 1.</param>
/// <param name="BelowSets">One per patch, falling, which is the order that Kitamura and Stoye use.</param>
/// <param name="PatchOfGroup">For each group of <paramref name="Households"/>, its patch on this budget.</param>
internal sealed record Budget(
    string Label,
    double[] Prices,
    ulong[] BelowSets,
    PlacedHouseholds? Households,
    int[] PatchOfGroup
)
{
    public int[] HouseholdsPerPatch()
    {
        var counts = new int[BelowSets.Length];
        for (int group = 0; group < PatchOfGroup.Length; group++)
        {
            counts[PatchOfGroup[group]] += Households!.GroupSizes[group];
        }

        return counts;
    }
}

/// <summary>The budgets of a window cut into patches, with the households placed on them.</summary>
public sealed class PatchSet : IDescribed
{
    internal PatchSet(BudgetData? data, Budget[] budgets, PatchOptions options, int tieCount, int addedPatchCount)
    {
        Data = data;
        Budgets = budgets;
        Asked = options;
        TieCount = tieCount;
        AddedPatchCount = addedPatchCount;
        Periods = new LabelList(budgets.Select(budget => budget.Label));
        Layout = new OptionLayout(budgets.Select(budget => budget.BelowSets.Length));
    }

    /// <summary>The name of the window of periods.</summary>
    public string Window => Data?.Window ?? $"{FirstPeriod}-{LastPeriod}";

    /// <summary>The group of the data set, if it has one.</summary>
    public string? Group => Data?.Group;

    /// <summary>The label of the first period.</summary>
    public string FirstPeriod => Periods[0];

    /// <summary>The label of the last period.</summary>
    public string LastPeriod => Periods[^1];

    /// <summary>The number of periods, each with one budget.</summary>
    public int PeriodCount => Budgets.Length;

    /// <summary>The number of goods.</summary>
    public int GoodCount => Budgets[0].Prices.Length;

    /// <summary>The number of patches on all budgets together.</summary>
    public int PatchCount => Layout.OptionCount;

    /// <summary>The number of households in all periods; zero for a set made from prices alone.</summary>
    public int SampleSize => Data?.SampleSize ?? 0;

    /// <summary>The name of the <see cref="PreferenceModel"/>.</summary>
    public string Model => Asked.Model.ToString();

    /// <summary>The quantile of expenditure that sets each budget. Empty when expenditure plays no part.</summary>
    public double? Quantile =>
        Data is null || Asked.Model == PreferenceModel.PricePreference ? null : Asked.Quantile;

    /// <summary>A bundle lies on another budget when its cost there is within this share of that budget.</summary>
    public double TieTolerance => Asked.TieTolerance;

    /// <summary>The number of households that lie exactly on a second budget.</summary>
    public int TieCount { get; }

    /// <summary>The number of patches without an interior, which exist because a tied household is on them.</summary>
    public int AddedPatchCount { get; }

    /// <summary>The labels of the periods, in order.</summary>
    public LabelList Periods { get; }

    /// <summary>Every patch, in the order that counts and probabilities follow.</summary>
    public IReadOnlyList<Patch> Patches => field ??= Array.AsReadOnly(ListPatches().ToArray());

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => ((IDescribed)this).Provenance.ToString();

    /// <summary>Null when the set was made from prices alone.</summary>
    internal BudgetData? Data { get; }

    internal Budget[] Budgets { get; }

    internal PatchOptions Asked { get; }

    /// <summary>Where joined groups share budgets: each budget once, and per period its place among those.</summary>
    internal (PatchSet Distinct, int[] PlaceOf)? Repeats { get; init; }

    /// <summary>The budgets that below-sets are of.</summary>
    internal PatchSet Distinct => Repeats?.Distinct ?? this;

    Provenance IDescribed.Provenance
    {
        get
        {
            var account = new Provenance();
            account.AddLabel(Setting.Data, Data?.Origin.ShortName, "data ");
            PatchOptions.DescribeBudgets(account, Quantile, TieTolerance);
            return account;
        }
    }

    internal OptionLayout Layout { get; }

    /// <inheritdoc/>
    public override string ToString() => Data?.ToString() ?? $"{Window}, {GoodCount} goods";

    private IEnumerable<Patch> ListPatches()
    {
        for (int t = 0; t < Budgets.Length; t++)
        {
            Budget budget = Budgets[t];
            int[] households = budget.HouseholdsPerPatch();
            for (int i = 0; i < households.Length; i++)
            {
                LabelList below = budget.BelowSets[i].Labels(Distinct.Periods);
                yield return new Patch(Layout.Start(t) + i, budget.Label, below, households[i]);
            }
        }
    }
}
