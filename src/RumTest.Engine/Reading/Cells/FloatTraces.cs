using System.Globalization;
using System.Numerics;

namespace RumTest.Reading;

/// <summary>
/// Tells whether a column was rounded to single precision. Either its cells say so, or its numbers all fall on floats
/// to more digits than chance allows, as when floats were promoted to doubles or printed in full.
/// </summary>
internal sealed class FloatTraces
{
    private const int MostExamined = 500;
    private const double CertainChance = 1e-6;

    /// <summary>A float that so few digits give back is the number that was typed, and has lost nothing.</summary>
    private const int TypedDigits = 5;

    /// <summary>Many programs print no more digits of a double.</summary>
    private const int PrintedDigits = 15;

    /// <summary>Halves, quarters and the like are floats by nature, and leave a float's last bits empty.</summary>
    private const int SpareBits = 6;

    public const double LargestExactWhole = 1 << 24;

    private readonly HashSet<double> _examined = [];
    private bool _hasRoundedFloat;
    private bool _hasOtherNumber;

    /// <summary>That numbers of full precision would all have fallen on floats.</summary>
    private double _chance = 1;

    public bool IsRounded => _hasRoundedFloat || (!_hasOtherNumber && _chance < CertainChance);

    public void Note(double value, bool isSingle)
    {
        bool isExact = double.IsInteger(value) && (!isSingle || Math.Abs(value) <= LargestExactWhole);
        if (_hasRoundedFloat || isExact || !double.IsFinite(value))
        {
            return;
        }

        if (isSingle)
        {
            _hasRoundedFloat = !IsShort(value);
        }
        else if (!_hasOtherNumber && _examined.Count < MostExamined && _examined.Add(value))
        {
            Examine(Math.Abs(value));
        }
    }

    private static bool IsShort(double value)
    {
        double scaled = value / Step(value, TypedDigits);
        return Math.Abs(scaled - Math.Round(scaled)) < 1e-9;
    }

    /// <summary>What the last of so many significant digits is worth.</summary>
    private static double Step(double value, int digits) =>
        Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);

    private static int SignificantDigits(double size)
    {
        string mantissa = size.ToString($"E{PrintedDigits - 1}", CultureInfo.InvariantCulture).Split('E')[0];
        return mantissa.TrimEnd('0').Length - 1;
    }

    private void Examine(double size)
    {
        float nearest = (float)size;
        if (nearest == size && BitOperations.TrailingZeroCount(BitConverter.SingleToInt32Bits(nearest)) >= SpareBits)
        {
            bool isPlainFraction = SignificantDigits(size) < PrintedDigits;
            if (isPlainFraction)
            {
                return;
            }
        }

        // The margin is for a last digit that was rounded from exactly a half.
        double step = Step(size, SignificantDigits(size));
        _hasOtherNumber = Math.Abs(nearest - size) > 0.6 * step;
        double floatStep = MathF.BitIncrement(nearest) - nearest;
        _chance *= Math.Min(1, 1.2 * step / floatStep);
    }
}
