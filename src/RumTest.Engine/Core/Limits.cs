namespace RumTest.Core;

/// <summary>Sizes past which the answer is a quick error.</summary>
internal static class Limits
{
    /// <summary>A set of periods, or of alternatives, is one 64-bit word.</summary>
    public const int PeriodsInWindow = 64;

    public const int DefaultPatches = 20_000;

    public const int ListedTypes = 1_000_000;

    public const int Rows = 10_000_000;
}
