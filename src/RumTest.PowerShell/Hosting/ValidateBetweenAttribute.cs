namespace RumTest.Commands;

/// <summary>Like ValidateRange, but refuses NaN, and leaves the ends out unless told otherwise.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ValidateBetweenAttribute(double low, double high) : ValidateEnumeratedArgumentsAttribute
{
    public bool WithLow { get; set; }

    public bool WithHigh { get; set; }

    public static void Check(AllowedAttribute range, object element)
    {
        if (range.ProblemWith(LanguagePrimitives.ConvertTo<double>(element)) is { } problem)
        {
            throw new ValidationMetadataException(problem);
        }
    }

    protected override void ValidateElement(object element) =>
        Check(new(low, high) { WithLow = WithLow, WithHigh = WithHigh }, element);
}
