using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace RumTest.Strings;

/// <summary>Writes CSV in which numbers keep every digit, and text stays text in a spreadsheet.</summary>
internal static class CsvTable
{
    private const string FormulaStarts = "=+-@\t\r";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    public static void Write(TextWriter text, IEnumerable<IEnumerable<object?>> rows)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using var csv = new CsvWriter(text, configuration, leaveOpen: true);
        foreach (IEnumerable<object?> row in rows)
        {
            foreach (object? value in row)
            {
                string field = value is string label
                    ? Guard(label)
                    : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
                csv.WriteField(field, field.AsSpan().ContainsAny(NeedQuotes));
            }

            csv.NextRecord();
        }
    }

    /// <summary>Takes off the apostrophe that <see cref="Write"/> puts before what would start a formula.</summary>
    public static string Unguard(string label) =>
        label.StartsWith('\'') && LooksLikeFormula(label) ? label[1..] : label;

    private static string Guard(string label) => LooksLikeFormula(label) ? "'" + label : label;

    private static bool LooksLikeFormula(string label)
    {
        ReadOnlySpan<char> rest = label.AsSpan().TrimStart('\'').TrimStart(' ');
        if (rest.IsEmpty || !FormulaStarts.Contains(rest[0]))
        {
            return false;
        }

        bool isSignedNumber = double.TryParse(rest, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        return !isSignedNumber;
    }
}
