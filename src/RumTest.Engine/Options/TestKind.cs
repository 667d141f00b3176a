namespace RumTest.Inference;

/// <summary>Which test a sweep or a power study runs.</summary>
public enum TestKind
{
    /// <summary>The full test of Kitamura and Stoye.</summary>
    Ks,

    /// <summary>The test of short cycles.</summary>
    Cycle,
}
