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
        if (!((value > low || (WithLow && value == low)) && (value < high || (WithHigh && value == high))))
        {
            string upper = double.IsFinite(high)
                ? string.Create(CultureInfo.InvariantCulture, $" and {(WithHigh ? "at most" : "below")} {high}")
                : "";
            throw new ValidationMetadataException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"Give a number {(WithLow ? "of at least" : "above")} {low}{upper}, not {value}."
                )
            );
        }
    }
}
