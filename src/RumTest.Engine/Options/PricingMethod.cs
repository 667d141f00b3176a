namespace RumTest.Types;

/// <summary>How the rational type with the best score is found. Every method is exact.</summary>
public enum PricingMethod
{
    /// <summary>The graph when it fits; else a minimum cut for two goods, and the heuristic for more.</summary>
    Auto,

    /// <summary>A longest path through the sets of budgets ranked so far.</summary>
    Graph,

    /// <summary>A minimum cut, for two goods.</summary>
    TwoGoods,

    /// <summary>Best insertion, then the integer programme when that finds nothing: the paper's algorithm 2.</summary>
    Heuristic,

    /// <summary>The paper's integer programme.</summary>
    Mip,

    /// <summary>A list of all rational types, as in Kitamura and Stoye.</summary>
    Enumerate,
}
