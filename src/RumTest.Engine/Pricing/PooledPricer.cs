using System.Runtime.CompilerServices;

namespace RumTest.Pricing;

/// <summary>
/// Offers the types that a costly pricer found before, ahead of calling it again (the paper's section 4.3).
/// When the pool is full, the type that has gone unused the longest makes room.
/// </summary>
internal sealed class PooledPricer(OptionLayout layout, IPricer inner, int capacity = 2048) : IPricer
{
    private readonly int[] _types = new int[capacity * layout.SituationCount];
    private readonly long[] _lastUsed = new long[capacity];
    private int _count;
    private long _clock;

    public void Reset()
    {
        _count = 0;
        inner.Reset();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        (double Score, int Index) best = (enough, -1);
        int stalest = 0;
        for (int index = 0; index < _count; index++)
        {
            double score = Vectors.SumAt(scores, TypeAt(index));
            best = score > best.Score ? (score, index) : best;
            stalest = _lastUsed[index] < _lastUsed[stalest] ? index : stalest;
        }

        if (best.Index >= 0)
        {
            MarkUsed(best.Index);
            TypeAt(best.Index).CopyTo(type);
            return new Priced(best.Score, double.PositiveInfinity);
        }

        Priced priced = inner.Price(scores, enough, type, cancellation);
        if (priced.Score > enough)
        {
            int place = stalest;
            if (_count < capacity)
            {
                place = _count;
                _count++;
            }

            MarkUsed(place);
            type.CopyTo(TypeAt(place));
        }

        return priced;
    }

    private void MarkUsed(int index) => _lastUsed[index] = ++_clock;

    private Span<int> TypeAt(int index) => _types.AsSpan(index * layout.SituationCount, layout.SituationCount);
}
