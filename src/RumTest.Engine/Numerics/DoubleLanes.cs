using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RumTest.Numerics;

/// <summary>AVX-512.</summary>
internal readonly unsafe struct DoubleWide(Vector512<double> value) : ILanes<DoubleWide, double>
{
    private readonly Vector512<double> _value = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleWide Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleWide All(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleWide MulAdd(DoubleWide a, DoubleWide b, DoubleWide c) =>
        new(Avx512F.FusedMultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleWide Min(DoubleWide a, DoubleWide b) => new(Avx512F.Min(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleWide Max(DoubleWide a, DoubleWide b) => new(Avx512F.Max(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleWide operator +(DoubleWide a, DoubleWide b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleWide operator -(DoubleWide a, DoubleWide b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleWide operator *(DoubleWide a, DoubleWide b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleWide operator /(DoubleWide a, DoubleWide b) => new(a._value / b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => _value.Store(target);
}

/// <summary>AVX2 or Arm NEON.</summary>
internal readonly unsafe struct DoubleNative(Vector<double> value) : ILanes<DoubleNative, double>
{
    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleNative Load(double* source) => new(Vector.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleNative All(double value) => new(new Vector<double>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleNative MulAdd(DoubleNative a, DoubleNative b, DoubleNative c) =>
        new(
            Fma.IsSupported
                ? Fma.MultiplyAdd(a._value.AsVector256(), b._value.AsVector256(), c._value.AsVector256()).AsVector()
                : AdvSimd
                    .Arm64.FusedMultiplyAdd(c._value.AsVector128(), a._value.AsVector128(), b._value.AsVector128())
                    .AsVector()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleNative Min(DoubleNative a, DoubleNative b) =>
        new(
            Avx.IsSupported
                ? Avx.Min(a._value.AsVector256(), b._value.AsVector256()).AsVector()
                : Vector.Min(a._value, b._value)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleNative Max(DoubleNative a, DoubleNative b) =>
        new(
            Avx.IsSupported
                ? Avx.Max(a._value.AsVector256(), b._value.AsVector256()).AsVector()
                : Vector.Max(a._value, b._value)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleNative operator +(DoubleNative a, DoubleNative b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleNative operator -(DoubleNative a, DoubleNative b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleNative operator *(DoubleNative a, DoubleNative b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleNative operator /(DoubleNative a, DoubleNative b) => new(a._value / b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => _value.Store(target);
}

/// <summary>The portable fallback: one lane.</summary>
internal readonly unsafe struct DoubleScalar(double value) : ILanes<DoubleScalar, double>
{
    private readonly double _value = value;

    public static int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleScalar Load(double* source) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleScalar All(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleScalar MulAdd(DoubleScalar a, DoubleScalar b, DoubleScalar c) =>
        new(Math.FusedMultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleScalar Min(DoubleScalar a, DoubleScalar b) => new(a._value < b._value ? a._value : b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleScalar Max(DoubleScalar a, DoubleScalar b) => new(a._value > b._value ? a._value : b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleScalar operator +(DoubleScalar a, DoubleScalar b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleScalar operator -(DoubleScalar a, DoubleScalar b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleScalar operator *(DoubleScalar a, DoubleScalar b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleScalar operator /(DoubleScalar a, DoubleScalar b) => new(a._value / b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => *target = _value;
}
