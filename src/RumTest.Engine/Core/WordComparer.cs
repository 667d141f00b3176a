namespace RumTest.Core;

/// <summary>The default hash of a word is the xor of its halves, which collides badly on sets and on pairs.</summary>
internal sealed class WordComparer : IEqualityComparer<long>
{
    /// <summary>2^64 over the golden ratio: a product with it has well mixed high bits (Fibonacci hashing).</summary>
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    public static WordComparer Instance { get; } = new();

    public bool Equals(long x, long y) => x == y;

    public int GetHashCode(long obj) => Hash(obj);

    public static int Hash(long word)
    {
        ulong folded = (ulong)(word ^ (word >>> 32));
        return (int)((folded * Multiplier) >> 32);
    }
}
