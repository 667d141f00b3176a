using System.Globalization;

namespace RumTest.Commands;

/// <summary>Like ValidateRange, but refuses NaN, and leaves the ends out unless told otherwise.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ValidateBetweenAttribute(double low, double high) : ValidateEnumeratedArgumentsAttribute
{
    public bool WithLow { get; set; }

    public bool WithHigh { get; set; }

    protected override void ValidateElement(object element)
    {
        double value = LanguagePrimitives.ConvertTo<double>(element);
        bool meetsLow = WithLow ? value >= low : value > low;
        bool meetsHigh = WithHigh ? value <= high : value < high;
        if (meetsLow && meetsHigh)
        {
            return;
        }

        string range = WithLow ? $"of at least {Text(low)}" : $"above {Text(low)}";
        if (double.IsFinite(high))
        {
            range += WithHigh ? $" and at most {Text(high)}" : $" and below {Text(high)}";
        }

        throw new ValidationMetadataException($"Give a number {range}, not {Text(value)}.");

        static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);
    }
}
