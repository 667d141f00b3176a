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
    public static SimdWidth Best { get; } = FindBest();

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    private static SimdWidth FindBest()
    {
        // The native lanes need a fused multiply-add of exactly the width of Vector<T>.
        bool fusedOnX86 = Fma.IsSupported && Vector<byte>.Count == Vector256<byte>.Count;
        bool fusedOnArm = AdvSimd.Arm64.IsSupported && Vector<byte>.Count == Vector128<byte>.Count;
        if (!fusedOnX86 && !fusedOnArm)
        {
            return SimdWidth.Scalar;
        }

        return Vector512.IsHardwareAccelerated && Avx512F.IsSupported ? SimdWidth.Wide : SimdWidth.Native;
    }
}
