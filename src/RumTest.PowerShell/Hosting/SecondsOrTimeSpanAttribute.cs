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

        string? text = Convert.ToString((inputData as PSObject)?.BaseObject ?? inputData, CultureInfo.InvariantCulture);
        double seconds =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
            : TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out TimeSpan span) ? span.TotalSeconds
            : double.NaN;
        return seconds > 0
            ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue))
            : throw new ArgumentTransformationMetadataException(
                $"Give a positive number of seconds, or a time span such as '00:05:00', not '{text}'."
            );
    }
}
