using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RumTest.Numerics;

/// <summary>
/// Single precision, for screening. What it finds is confirmed in double, so its last bits may differ by processor.
/// </summary>
internal unsafe interface IFloatLanes<TSelf> : ILanes<TSelf, float>
    where TSelf : unmanaged, IFloatLanes<TSelf>
{
    /// <summary>Adds each lane, times its weight, to its sum, in double precision.</summary>
    void AddTo(double* sums, double* weights);
}

/// <summary>AVX-512.</summary>
internal readonly unsafe struct FloatWide(Vector512<float> value) : IFloatLanes<FloatWide>
{
    private readonly Vector512<float> _value = value;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatWide Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatWide All(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatWide MulAdd(FloatWide a, FloatWide b, FloatWide c) =>
        new(Avx512F.FusedMultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatWide Min(FloatWide a, FloatWide b) => new(Avx512F.Min(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatWide Max(FloatWide a, FloatWide b) => new(Avx512F.Max(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatWide operator +(FloatWide a, FloatWide b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatWide operator -(FloatWide a, FloatWide b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatWide operator *(FloatWide a, FloatWide b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatWide operator /(FloatWide a, FloatWide b) => new(a._value / b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* target) => _value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(double* sums, double* weights)
    {
        int half = Vector512<double>.Count;
        Vector512<double> lower = Vector512.WidenLower(_value) * Vector512.Load(weights);
        (Vector512.Load(sums) + lower).Store(sums);
        Vector512<double> upper = Vector512.WidenUpper(_value) * Vector512.Load(weights + half);
        (Vector512.Load(sums + half) + upper).Store(sums + half);
    }
}

/// <summary>AVX2 or Arm NEON.</summary>
internal readonly unsafe struct FloatNative(Vector<float> value) : IFloatLanes<FloatNative>
{
    private readonly Vector<float> _value = value;

    public static int Count => Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatNative Load(float* source) => new(Vector.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatNative All(float value) => new(new Vector<float>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatNative MulAdd(FloatNative a, FloatNative b, FloatNative c) =>
        new(
            Fma.IsSupported
                ? Fma.MultiplyAdd(a._value.AsVector256(), b._value.AsVector256(), c._value.AsVector256()).AsVector()
                : AdvSimd
                    .FusedMultiplyAdd(c._value.AsVector128(), a._value.AsVector128(), b._value.AsVector128())
                    .AsVector()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatNative Min(FloatNative a, FloatNative b) =>
        new(
            Avx.IsSupported
                ? Avx.Min(a._value.AsVector256(), b._value.AsVector256()).AsVector()
                : Vector.Min(a._value, b._value)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatNative Max(FloatNative a, FloatNative b) =>
        new(
            Avx.IsSupported
                ? Avx.Max(a._value.AsVector256(), b._value.AsVector256()).AsVector()
                : Vector.Max(a._value, b._value)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatNative operator +(FloatNative a, FloatNative b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatNative operator -(FloatNative a, FloatNative b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatNative operator *(FloatNative a, FloatNative b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatNative operator /(FloatNative a, FloatNative b) => new(a._value / b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* target) => _value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(double* sums, double* weights)
    {
        int half = Vector<double>.Count;
        Vector<double> lower = Vector.WidenLower(_value) * Vector.Load(weights);
        (Vector.Load(sums) + lower).Store(sums);
        Vector<double> upper = Vector.WidenUpper(_value) * Vector.Load(weights + half);
        (Vector.Load(sums + half) + upper).Store(sums + half);
    }
}

/// <summary>The portable fallback: one lane.</summary>
internal readonly unsafe struct FloatScalar(float value) : IFloatLanes<FloatScalar>
{
    private readonly float _value = value;

    public static int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatScalar Load(float* source) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatScalar All(float value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatScalar MulAdd(FloatScalar a, FloatScalar b, FloatScalar c) =>
        new((a._value * b._value) + c._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatScalar Min(FloatScalar a, FloatScalar b) => new(a._value < b._value ? a._value : b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatScalar Max(FloatScalar a, FloatScalar b) => new(a._value > b._value ? a._value : b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatScalar operator +(FloatScalar a, FloatScalar b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatScalar operator -(FloatScalar a, FloatScalar b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatScalar operator *(FloatScalar a, FloatScalar b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FloatScalar operator /(FloatScalar a, FloatScalar b) => new(a._value / b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* target) => *target = _value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(double* sums, double* weights) => *sums += _value * *weights;
}
