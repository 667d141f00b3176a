namespace RumTest.Inference;

/// <summary>Which sample size n gives tau = sqrt(ln n / n).</summary>
public enum TauRule
{
    /// <summary>That of Kitamura and Stoye (2018), which for a regression grows with the number of patches.</summary>
    Paper,

    /// <summary>Kish's effective size of the estimator's weights, over the degree of a regression.</summary>
    EffectiveSize,

    /// <summary>
    /// The effective size over the most options that a menu or budget has. The default for menus with survey weights.
    /// </summary>
    Cautious,
}
