using System.Runtime.InteropServices;

namespace RumTest.Numerics;

/// <summary>Zeroed memory that starts on a cache line and never moves while this object lives.</summary>
internal sealed unsafe class AlignedArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] _storage;

    public AlignedArray(long length)
    {
        Length = checked((int)length);
        _storage = GC.AllocateArray<T>(Length + CacheLine, pinned: true);
        nint start = Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0);
        Pointer = (T*)((start + CacheLine - 1) & -CacheLine);
    }

    public int Length { get; }

    public T* Pointer { get; }

    /// <summary>A span keeps the memory alive by itself.</summary>
    public Span<T> Span => new(Pointer, Length);
}
