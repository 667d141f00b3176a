using System.Globalization;

namespace RumTest.Commands;

/// <summary>
/// Refuses a name that is no culture. .NET would make one up, with a decimal point and the month first.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KnownCultureAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = (inputData as PSObject)?.BaseObject ?? inputData;
        if (value is not string name)
        {
            return inputData;
        }

        try
        {
            return CultureInfo.GetCultureInfo(
                name.Equals("Invariant", StringComparison.OrdinalIgnoreCase) ? "" : name,
                predefinedOnly: true
            );
        }
        catch (CultureNotFoundException)
        {
            throw new ArgumentTransformationMetadataException(
                $"There is no culture '{name}'. Give one such as en-US, en-GB or de-DE; "
                    + "Get-Culture -ListAvailable shows them all."
            );
        }
    }
}
