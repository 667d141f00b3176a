namespace RumTest.Inference;

/// <summary>What can be measured of one person's choices.</summary>
public enum RationalityIndex
{
    /// <summary>The greatest share of every budget at which GARP holds (Afriat 1973).</summary>
    Afriat,

    /// <summary>The largest share of the choices that satisfies GARP (Houtman and Maks 1985).</summary>
    HoutmanMaks,

    /// <summary>The greatest mean of shares, one per budget, at which GARP holds (Varian 1990).</summary>
    Varian,

    /// <summary>The share of random choosers who fail GARP in this person's place (Bronars 1987).</summary>
    Power,
}
