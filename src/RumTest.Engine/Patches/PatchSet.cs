using RumTest.Data;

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
public sealed class PatchSet
{
    internal PatchSet(BudgetData? data, Budget[] budgets, PatchOptions options, int tieCount, int addedPatchCount)
    {
        (Data, Budgets, Options, TieCount, AddedPatchCount) = (data, budgets, options, tieCount, addedPatchCount);
        Periods = new LabelList(budgets.Select(budget => budget.Label));
        Layout = new OptionLayout(budgets.Select(budget => budget.BelowSets.Length));
    }

    public string Window => Data?.Window ?? $"{FirstPeriod}-{LastPeriod}";

    public string FirstPeriod => Periods[0];

    public string LastPeriod => Periods[^1];

    public int PeriodCount => Budgets.Length;

    public int GoodCount => Budgets[0].Prices.Length;

    public int PatchCount => Layout.OptionCount;

    public int SampleSize => Data?.SampleSize ?? 0;

    public string Model => Options.Model.ToString();

    /// <summary>Empty when expenditure plays no part.</summary>
    public double? Quantile =>
        Data is null || Options.Model == PreferenceModel.PricePreference ? null : Options.Quantile;

    public double TieTolerance => Options.TieTolerance;

    /// <summary>The number of households that lie exactly on a second budget.</summary>
    public int TieCount { get; }

    /// <summary>The number of patches that have no interior, and exist only because a tied household is on them.</summary>
    public int AddedPatchCount { get; }

    public LabelList Periods { get; }

    /// <summary>Every patch, in the order that counts and probabilities follow.</summary>
    public IReadOnlyList<Patch> Patches => field ??= Array.AsReadOnly(ListPatches().ToArray());

    /// <summary>Null when the set was made from prices alone.</summary>
    internal BudgetData? Data { get; }

    internal Budget[] Budgets { get; }

    internal PatchOptions Options { get; }

    internal OptionLayout Layout { get; }

    public override string ToString() => $"{Window}, {GoodCount} goods";

    private IEnumerable<Patch> ListPatches() =>
        Budgets.SelectMany(
            (budget, t) =>
                budget
                    .HouseholdsPerPatch()
                    .Select(
                        (households, i) =>
                            new Patch(
                                Layout.Start(t) + i,
                                budget.Label,
                                budget.BelowSets[i].Labels(Periods),
                                households
                            )
                    )
        );
}
