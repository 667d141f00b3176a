using RumTest.Data;

namespace RumTest.Patches;

/// <summary>What households are taken to maximise.</summary>
public enum PreferenceModel
{
    /// <summary>Utility of goods, on the budget of a household with the reference expenditure.</summary>
    Utility,

    /// <summary>
    /// Utility of goods less the cost of them, which ranks prices (Deb, Kitamura, Quah and Stoye). Expenditure plays
    /// no part.
    /// </summary>
    PricePreference,
}

internal sealed record PatchOptions
{
    public const double DefaultQuantile = 0.5;
    public const double DefaultTieTolerance = 1e-9;
    public const double DefaultMargin = 1e-10;

    public PreferenceModel Model { get; init; }

    /// <summary>The quantile of expenditure that sets each period's budget.</summary>
    public double Quantile { get; init; } = DefaultQuantile;

    public double TieTolerance { get; private init; } = DefaultTieTolerance;

    public int MaxPatches { get; init; } = Limits.DefaultPatches;

    /// <summary>Whether the tolerance is settled, by the user or by <see cref="For"/>.</summary>
    internal bool HasTieTolerance { get; private init; }

    /// <summary>A region has an interior when some point is this far inside each of its walls.</summary>
    internal double Margin { get; init; } = DefaultMargin;

    /// <summary>With the tolerance that the user gave, if any.</summary>
    public PatchOptions WithTieTolerance(double? given) =>
        given is double tolerance ? this with { TieTolerance = tolerance, HasTieTolerance = true } : this;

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
