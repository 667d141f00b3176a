namespace RumTest.Inference;

/// <summary>Which rational types the cone is tightened towards.</summary>
public enum Tightening
{
    /// <summary>Exact while counting is within its limit, else Sampled.</summary>
    Auto,

    /// <summary>All of them, as Kitamura and Stoye define it.</summary>
    Exact,

    /// <summary>A sample of 1,000, as in Smeulders, Cherchye and De Rock.</summary>
    Sampled,
}
