namespace RumTest.Options;

/// <summary>How budgets are drawn and cut. See <see cref="TestOptions"/> for what a property declares.</summary>
internal sealed record PatchOptions
{
    public const double DefaultQuantile = 0.5;
    public const double DefaultTieTolerance = 1e-9;
    public const double DefaultMargin = 1e-10;

    public PreferenceModel Model { get; init; }

    /// <summary>The quantile of expenditure that sets each period's budget.</summary>
    [Allowed(0, 1)]
    public double Quantile { get; init; } = DefaultQuantile;

    [Allowed(0, 1, WithLow = true)]
    public double TieTolerance
    {
        get;
        init => (field, HasTieTolerance) = (value, true);
    } = DefaultTieTolerance;

    [Allowed(1, double.PositiveInfinity, WithLow = true)]
    public int MaxPatches { get; init; } = Limits.DefaultPatches;

    /// <summary>Whether the tolerance is settled, by the user or by <see cref="For"/>.</summary>
    internal bool HasTieTolerance { get; private init; }

    /// <summary>A region has an interior when some point is this far inside each of its walls.</summary>
    internal double Margin { get; init; } = DefaultMargin;

    /// <param name="model">As in <see cref="PreferenceModel"/>, or the name of another domain's.</param>
    /// <param name="method">What the domain says of its usual model.</param>
    public static void DescribeModel(Provenance account, string model, string method)
    {
        if (model != nameof(PreferenceModel.PricePreference))
        {
            account.Add("Model", model, $"{model.ToLowerInvariant()} model", isUsual: true);
            account.Say(method);
            return;
        }

        account.Add("Model", "Preferences over prices", "preferences over prices");
        account.Say(
            "In the model of preferences over prices of Deb, Kitamura, Quah and Stoye (2023), bundles are scaled to a common "
                + "expenditure, and a rational type picks one patch on every scaled budget with no cycle of revealed "
                + "price preference."
        );
    }

    /// <summary>Each is null where it played no part.</summary>
    public static void DescribeBudgets(Provenance account, double? quantile, double? tieTolerance)
    {
        if (quantile is not null)
        {
            bool median = quantile == DefaultQuantile;
            string shown = Figures.Plain(quantile);
            account.Add("Quantile", shown, median ? "median expenditure" : $"quantile {shown} of expenditure");
            account.Say(
                "Each period's budget is set at {0} of expenditure.",
                median ? "the median" : $"the {shown} quantile"
            );
        }

        string? tolerance = tieTolerance is null ? null : FormattableString.Invariant($"{tieTolerance:G3}");
        account.AddLabel("Tie tolerance", tolerance, "tie tolerance ", isUsual: tieTolerance is 0 or DefaultTieTolerance);
    }

    /// <summary>The expenditure at which a period's budget is drawn.</summary>
    public double ExpenditureOf(PeriodSample period) =>
        Model == PreferenceModel.PricePreference ? 1 : period.ExpenditureQuantile(Quantile);

    public void RefuseIdleQuantile()
    {
        if (Model == PreferenceModel.PricePreference && Quantile != DefaultQuantile)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidQuantile",
                "-Quantile sets expenditure, which plays no part with -Model PricePreference. Leave it out.",
                Quantile
            );
        }
    }

    /// <summary>With the tolerance that the user gave, if any.</summary>
    public PatchOptions WithTieTolerance(double? given) =>
        given is double tolerance ? this with { TieTolerance = tolerance } : this;

    /// <summary>Unless a tolerance was given, what the data's rounding can cause is neither a gap nor a region.</summary>
    public PatchOptions For(BudgetData data)
    {
        if (HasTieTolerance || data.Origin.CostRounding is not double rounding)
        {
            return this;
        }

        return WithTieTolerance(rounding) with
        {
            Margin = rounding,
        };
    }
}
