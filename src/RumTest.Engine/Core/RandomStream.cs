using System.Runtime.CompilerServices;

namespace RumTest.Core;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). System.Random may change between .NET versions, and published
/// p-values must not.
/// </summary>
internal struct RandomStream
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private ulong _state;

    /// <summary>The stream of one purpose, such as a period's label, and one replication.</summary>
    public RandomStream(long seed, string label, long replication = 0)
        : this(Key(seed, label), replication) { }

    public RandomStream(ulong key, long replication)
    {
        ulong mixedReplication = Mix(((ulong)replication + 1) * Gamma);
        _state = Mix(key ^ mixedReplication);
    }

    public static ulong Key(long seed, string label)
    {
        ulong key = Mix((ulong)seed + Gamma);
        foreach (char letter in label)
        {
            key = Mix(key + Gamma + letter);
        }

        return key;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        _state += Gamma;
        return Mix(_state);
    }

    /// <summary>Uniform on 0 to <paramref name="count"/> - 1, with a bias below count / 2^40.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count)
    {
        // Scales a random fraction by the count. A fraction of 40 bits and a count of 24 fit one word.
        ulong bits = NextBits();
        if (count <= 1 << 24)
        {
            ulong fraction = bits >> 24;
            return (int)((fraction * (ulong)count) >> 40);
        }

        return (int)Math.BigMul(bits, (ulong)count, out _);
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double NextDouble() => ((NextBits() >> 12) + 0.5) / (1UL << 52);

    /// <summary>Standard normal, by Box and Muller.</summary>
    public double NextNormal()
    {
        double radius = Math.Sqrt(-2 * Math.Log(NextDouble()));
        double angle = 2 * Math.PI * NextDouble();
        return radius * Math.Cos(angle);
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
