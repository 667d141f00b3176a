namespace RumTest.Types;

/// <summary>Which cycles of revealed preference a type must avoid.</summary>
public enum Axiom
{
    /// <summary>All of them, so that a ranking explains its picks: the usual test.</summary>
    Sarp,

    /// <summary>Only those of length two. Preferences need not be transitive.</summary>
    Warp,
}
