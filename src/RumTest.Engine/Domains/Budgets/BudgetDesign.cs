namespace RumTest.Domains;

/// <summary>A patch set with its households, or with counts that stand for them.</summary>
/// <param name="counts">Choices per patch, for a patch set without households.</param>
internal sealed class BudgetDesign(PatchSet patches, double[]? counts = null) : TestDesign
{
    /// <summary>A copy, as the hash may be asked for after the caller has changed its array.</summary>
    private readonly double[]? _counts = counts?.ToArray();

    public override Domain Domain =>
        field ??= patches.Repeats is var (distinct, placeOf)
            ? new JoinedDomain(BudgetDomain.Of(distinct), placeOf, patches.Periods)
            : BudgetDomain.Of(patches);

    public override PatchSet Geometry => patches;

    /// <param name="budgets">As they are for these data.</param>
    public static TestDescription Describe(BudgetData data, PatchOptions budgets, TestOptions options) =>
        new()
        {
            Window = data.Window,
            Group = data.Group,
            GroupColumn = data.GroupColumn,
            BalanceColumn = data.Origin.BalanceColumn,
            Balance = Balancing.InWords(data.Balance),
            FirstPeriod = data.FirstPeriod,
            LastPeriod = data.LastPeriod,
            PeriodCount = data.PeriodCount,
            GoodCount = data.GoodCount,
            Goods = data.Goods,
            Source = data.Origin.ShortName,
            DataSetId = data.Whole.Hash,
            Weighted = data.HasWeights,
            Clustered = data.HasClusters,
            MaxPatches = budgets.MaxPatches,
            Asked = options,
            Model = budgets.Model.ToString(),
            Quantile = budgets.Model == PreferenceModel.Utility ? budgets.Quantile : null,
            TieTolerance = budgets.TieTolerance,
        };

    public override TestDescription Describe(TestOptions options) =>
        patches.Data is { } data
            ? Describe(data, patches.Asked, options)
            : new()
            {
                Window = patches.Window,
                FirstPeriod = patches.FirstPeriod,
                LastPeriod = patches.LastPeriod,
                PeriodCount = patches.PeriodCount,
                GoodCount = patches.GoodCount,
                MaxPatches = patches.Asked.MaxPatches,
                Asked = options,
                Model = patches.Model,
            };

    public override ChoiceSample Estimate(TestOptions options, RunContext context)
    {
        if (patches.Data is null)
        {
            return FromCounts(options);
        }

        if (_counts is not null)
        {
            throw InvalidCount(
                "-Count is for a patch set made from prices alone, and this one has households. Leave -Count out."
            );
        }

        return HouseholdSample.Of(patches, options.EstimatorUnder(patches.Asked.Model), options.Degree, context);
    }

    public override string HashData()
    {
        if (patches.Data is not null)
        {
            return patches.Data.Hash;
        }

        double[] prices = [.. patches.Budgets.SelectMany(budget => budget.Prices)];
        using var hash = new Fingerprint();
        return hash.Add<double>(prices).Add<long>(FromCounts(new TestOptions()).Counts).Finish();
    }

    private static RumTestException InvalidCount(string message) => new(Fault.InvalidArgument, "InvalidCount", message);

    private CountSample FromCounts(TestOptions options)
    {
        if (_counts is null)
        {
            throw InvalidCount(
                "This patch set was made from prices alone. Give the number of choices on each patch with -Count."
            );
        }

        options.RequireFrequency("-Count");
        return CountSample.Checked(patches.Layout, patches.Periods, _counts);
    }
}
