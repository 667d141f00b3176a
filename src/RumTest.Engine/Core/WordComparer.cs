namespace RumTest.Core;

/// <summary>The default hash of a word is the xor of its halves, which collides badly on sets and on pairs.</summary>
internal sealed class WordComparer : IEqualityComparer<long>
{
    public static WordComparer Instance { get; } = new();

    public bool Equals(long x, long y) => x == y;

    public int GetHashCode(long obj) => (int)(((ulong)(obj ^ (obj >>> 32)) * 0x9E3779B97F4A7C15) >> 32);
}
