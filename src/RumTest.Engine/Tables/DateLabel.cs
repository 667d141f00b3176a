using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Tables;

/// <summary>
/// Rewrites dates in forms that sort as they should: 1999-03-31, 1999-03, 1999Q1, 1999H1 and 1999W5. Years of two
/// digits are from 1950 to 2049.
/// </summary>
internal static partial class DateLabel
{
    public static string Format(DateTime date) =>
        date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>Null when the text is no date. The order of day and month matters only for the likes of 01/02/1999.</summary>
    public static string? Of(string text, bool dayFirst, CultureInfo? culture)
    {
        if (text.Length is < 4 or > 60)
        {
            return null;
        }

        if (WithTime().Match(text) is { Success: true } timed)
        {
            return
                Of(timed.Groups["date"].Value, dayFirst, culture) is { Length: 10 } day
                && TimeOnly.TryParse(timed.Groups["time"].ValueSpan, CultureInfo.InvariantCulture, out TimeOnly time)
                ? Format(DateOnly.ParseExact(day, "yyyy-MM-dd", CultureInfo.InvariantCulture).ToDateTime(time))
                : null;
        }

        if (PartOfYear().Match(text) is { Success: true } match)
        {
            (int year, int part, char unit) = (
                Year(match.Groups["year"].Value),
                Whole(match.Groups["part"].Value),
                char.ToUpperInvariant(match.Groups["unit"].Value[0])
            );
            return unit == 'M' ? Month(year, part)
                : part >= 1
                && part
                    <= (
                        unit == 'Q' ? 4
                        : unit == 'H' ? 2
                        : 53
                    )
                    ? string.Create(CultureInfo.InvariantCulture, $"{year}{unit}{part}")
                : null;
        }

        if (!DateLike().IsMatch(text))
        {
            return null;
        }

        string[] pieces = [.. Piece().Matches(text).Select(piece => piece.Groups["value"].Value)];
        string[] numbers = Array.FindAll(pieces, piece => char.IsAsciiDigit(piece[0]));
        return (pieces.Length - numbers.Length) switch
        {
            0 => Numeric(numbers, dayFirst || text.Contains('.')),
            1 => Named(MonthNumber(pieces.Except(numbers).First(), culture), numbers),
            _ => null,
        };
    }

    /// <summary>From 1, by its name or three or more letters of it, in English or the culture's language. Zero for any other word.</summary>
    public static int MonthNumber(string name, CultureInfo? culture) =>
        name.Length < 3
            ? 0
            : new[] { culture, CultureInfo.InvariantCulture }
                .SelectMany(known =>
                    known?.DateTimeFormat is { } format
                        ? new[] { format.MonthNames, format.AbbreviatedMonthNames, format.MonthGenitiveNames }
                        : []
                )
                .Select(names =>
                    Array.FindIndex(names, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase)) + 1
                )
                .FirstOrDefault(month => month > 0);

    private static string? Numeric(string[] numbers, bool dayFirst) =>
        numbers switch
        {
            [{ Length: 4 } year, { Length: <= 2 } month, { Length: <= 2 } day] => Day(
                Year(year),
                Whole(month),
                Whole(day)
            ),
            [{ Length: <= 2 } first, { Length: <= 2 } second, { Length: 2 or 4 } year] => Day(
                Year(year),
                Whole(dayFirst ? second : first),
                Whole(dayFirst ? first : second)
            ),
            [{ Length: 4 } year, { Length: <= 2 } month] => Month(Year(year), Whole(month)),
            [{ Length: <= 2 } month, { Length: 4 } year] => Month(Year(year), Whole(month)),
            _ => null,
        };

    private static string? Named(int month, string[] numbers) =>
        numbers switch
        {
            [{ Length: 2 or 4 } year] => Month(Year(year), month),
            [{ Length: 4 } year, { Length: <= 2 } day] => Day(Year(year), month, Whole(day)),
            [{ Length: <= 2 } day, { Length: 2 or 4 } year] => Day(Year(year), month, Whole(day)),
            _ => null,
        };

    private static string? Month(int year, int month) => Day(year, month, 1)?[..7];

    private static string? Day(int year, int month, int day) =>
        year >= 1000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Format(new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Unspecified))
            : null;

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int Year(string digits) =>
        Whole(digits)
        + (
            digits.Length == 4 ? 0
            : Whole(digits) < 50 ? 2000
            : 1900
        );

    [GeneratedRegex(
        @"^(?<date>.+?),?[ T](?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?(\s?[AP]M)?)\s?(Z|UTC|[+-][0-9]{2}:?[0-9]{2})?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WithTime();

    [GeneratedRegex(
        @"^((?<year>[0-9]{4})[-_/:. ]*(?<unit>[QMHW])(?<part>[0-9]{1,2})|(?<unit>[QH])(?<part>[1-4])[-_/:. ']+(?<year>[0-9]{2}|[0-9]{4})|(?<unit>Q)(?<part>[1-4])(?<year>[0-9]{4})"
            + @"|(?<part>[1-4])(?<unit>Q)[- ]?(?<year>[0-9]{2}|[0-9]{4})|(?<year>[0-9]{2})(?<unit>Q)(?<part>[1-4]))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PartOfYear();

    [GeneratedRegex(@"^[\p{L}0-9][-\p{L}0-9_/., ']+$")]
    private static partial Regex DateLike();

    [GeneratedRegex(@"(?<value>[0-9]+)((st|nd|rd|th)\b)?|(?<value>\p{L}+)")]
    private static partial Regex Piece();
}
