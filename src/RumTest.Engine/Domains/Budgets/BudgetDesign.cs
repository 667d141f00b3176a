namespace RumTest.Domains;

/// <summary>A patch set with its households, or with counts that stand for them.</summary>
/// <param name="counts">Choices per patch, for a patch set without households.</param>
internal sealed class BudgetDesign(PatchSet patches, double[]? counts = null) : TestDesign
{
    /// <summary>A copy, as the hash may be asked for after the caller has changed its array.</summary>
    private readonly double[]? _counts = counts?.ToArray();

    public override BudgetDomain Domain => field ??= BudgetDomain.Of(patches);

    public override PatchSet Geometry => patches;

    public override TestDescription Describe(TestOptions options) =>
        new()
        {
            Window = patches.Window,
            Group = patches.Group,
            FirstPeriod = patches.FirstPeriod,
            LastPeriod = patches.LastPeriod,
            PeriodCount = patches.PeriodCount,
            GoodCount = patches.GoodCount,
            Goods = patches.Data?.Goods ?? new LabelList([]),
            Source = patches.Data?.Origin.ShortName,
            DataSetId = patches.Data?.Whole.Hash,
            Weighted = patches.Data?.HasWeights ?? false,
            Clustered = patches.Data?.HasClusters ?? false,
            MaxPatches = patches.Asked.MaxPatches,
            Asked = options,
            Model = patches.Model,
            Quantile = patches.Quantile,
            TieTolerance = patches.Data is null ? null : patches.TieTolerance,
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

        if (patches.Asked.Model == PreferenceModel.PricePreference)
        {
            options.RequireFrequency("-Model PricePreference");
            return HouseholdSample.Of(patches, Estimator.Frequency, 0, context);
        }

        return HouseholdSample.Of(patches, options.Estimator, options.Degree, context);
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
