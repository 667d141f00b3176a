namespace RumTest.Numerics;

/// <summary>
/// A SIMD register of any width. Kernels are written once against this, and keep the order of their sums independent
/// of the width, so every processor gives the same bits.
/// </summary>
internal unsafe interface ILanes<TSelf, TElement>
    where TSelf : unmanaged, ILanes<TSelf, TElement>
    where TElement : unmanaged
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf Load(TElement* source);

    static abstract TSelf All(TElement value);

    /// <summary>a * b + c; in double precision, rounded once.</summary>
    static abstract TSelf MulAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf Max(TSelf a, TSelf b);

    void Store(TElement* target);
}
