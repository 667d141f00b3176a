using System.Globalization;

namespace RumTest.Core;

/// <summary>Numbers as reports show them, the same in every culture.</summary>
internal static class Figures
{
    private const double LeastShownPValue = 0.001;

    /// <summary>A number as the user gave it.</summary>
    public static string Plain(double? value) => value?.ToString("G12", CultureInfo.InvariantCulture) ?? "";

    public static string Percent(double share) => $"{Plain(100 * share)}%";

    public static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Fixed(double? value, int decimals) =>
        value?.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? "";

    /// <summary>A p-value, or the range that a time limit left.</summary>
    public static string PValue(double lower, double upper, int replications)
    {
        if (lower < upper)
        {
            return $"{(lower < LeastShownPValue ? "0" : Fixed(lower, 3))} to {Fixed(Math.Max(upper, LeastShownPValue), 3)}";
        }

        // Zero would claim more than a finite number of replications can show.
        double least = lower == 0 ? Math.Ceiling(1000.0 / replications) / 1000 : LeastShownPValue;
        return lower < LeastShownPValue ? "<" + Fixed(least, 3) : Fixed(lower, 3);
    }
}
