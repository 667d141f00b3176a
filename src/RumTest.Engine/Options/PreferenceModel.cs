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
