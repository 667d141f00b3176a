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

    public PreferenceModel Model { get; init; }

    /// <summary>The quantile of expenditure that sets each period's budget.</summary>
    public double Quantile { get; init; } = DefaultQuantile;

    public double TieTolerance { get; init; } = DefaultTieTolerance;

    public int MaxPatches { get; init; } = Limits.DefaultPatches;
}
