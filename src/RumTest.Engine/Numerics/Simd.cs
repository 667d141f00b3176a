using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace RumTest.Numerics;

internal enum SimdWidth
{
    Scalar,
    Native,
    Wide,
}

internal static class Simd
{
    /// <summary>The widest registers that this processor runs at full speed. Every narrower kind works too.</summary>
    public static SimdWidth Best { get; } =
        !((Fma.IsSupported && Vector<byte>.Count == 32) || (AdvSimd.Arm64.IsSupported && Vector<byte>.Count == 16))
            ? SimdWidth.Scalar
        : Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? SimdWidth.Wide
        : SimdWidth.Native;

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;
}
