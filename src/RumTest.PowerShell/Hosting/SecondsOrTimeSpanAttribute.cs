using System.Globalization;

namespace RumTest.Commands;

/// <summary>Reads a plain number as seconds. PowerShell would read it as ticks, or, in a string, as days.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SecondsOrTimeSpanAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (inputData is null)
        {
            return null;
        }

        object value = (inputData as PSObject)?.BaseObject ?? inputData;
        string? text = Convert.ToString(value, CultureInfo.InvariantCulture);
        double seconds = SecondsIn(text);
        if (seconds > 0)
        {
            return TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue));
        }

        throw new ArgumentTransformationMetadataException(
            $"Give a positive number of seconds, or a time span such as '00:05:00', not '{text}'."
        );
    }

    /// <summary>NaN when the text is neither a number nor a time span.</summary>
    private static double SecondsIn(string? text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return number;
        }

        return TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out TimeSpan span)
            ? span.TotalSeconds
            : double.NaN;
    }
}
