using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Strings;

/// <summary>
/// Rewrites dates in forms that sort as they should: 1999-03-31, 1999-03, 1999Q1, 1999H1 and 1999W5. Years of two
/// digits are from 1950 to 2049.
/// </summary>
internal static partial class DateLabel
{
    private const string DayFormat = "yyyy-MM-dd";
    private const int ShortestDate = 4;
    private const int LongestDate = 60;

    public static string Format(DateTime date) =>
        date.ToString(date.TimeOfDay == default ? DayFormat : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>
    /// Null when the text is no date. The order of day and month matters only for the likes of 01/02/1999.
    /// </summary>
    public static string? Of(string text, bool dayFirst, CultureInfo? culture)
    {
        if (text.Length is < ShortestDate or > LongestDate)
        {
            return null;
        }

        if (WithTime().Match(text) is { Success: true } timed)
        {
            return DayAndTime(timed, dayFirst, culture);
        }

        if (PartOfYear().Match(text) is { Success: true } match)
        {
            return YearAndPart(match);
        }

        if (!DateLike().IsMatch(text))
        {
            return null;
        }

        string[] pieces = [.. Piece().Matches(text).Select(piece => piece.Groups["value"].Value)];
        string[] numbers = Array.FindAll(pieces, piece => char.IsAsciiDigit(piece[0]));
        int wordCount = pieces.Length - numbers.Length;
        return wordCount switch
        {
            0 => Numeric(numbers, dayFirst || text.Contains('.')),
            1 => Named(MonthNumber(pieces.Except(numbers).First(), culture), numbers),
            _ => null,
        };
    }

    /// <summary>
    /// From 1, by its name or three or more letters of it, in English or the culture's language. Zero for any other
    /// word.
    /// </summary>
    public static int MonthNumber(string name, CultureInfo? culture)
    {
        if (name.Length < 3)
        {
            return 0;
        }

        int month = culture is null ? 0 : MonthIn(culture.DateTimeFormat, name);
        return month > 0 ? month : MonthIn(DateTimeFormatInfo.InvariantInfo, name);
    }

    private static int MonthIn(DateTimeFormatInfo format, string name)
    {
        string[][] spellings = [format.MonthNames, format.AbbreviatedMonthNames, format.MonthGenitiveNames];
        foreach (string[] months in spellings)
        {
            int index = Array.FindIndex(months, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase));
            if (index >= 0)
            {
                return index + 1;
            }
        }

        return 0;
    }

    private static string? DayAndTime(Match timed, bool dayFirst, CultureInfo? culture)
    {
        string? day = Of(timed.Groups["date"].Value, dayFirst, culture);
        if (day is null || day.Length != DayFormat.Length)
        {
            return null;
        }

        if (!TimeOnly.TryParse(timed.Groups["time"].ValueSpan, CultureInfo.InvariantCulture, out TimeOnly time))
        {
            return null;
        }

        DateOnly date = DateOnly.ParseExact(day, DayFormat, CultureInfo.InvariantCulture);
        return Format(date.ToDateTime(time));
    }

    /// <summary>A month, quarter, half or week of a year.</summary>
    private static string? YearAndPart(Match match)
    {
        int year = Year(match.Groups["year"].Value);
        int part = Whole(match.Groups["part"].Value);
        char unit = char.ToUpperInvariant(match.Groups["unit"].Value[0]);
        if (unit == 'M')
        {
            return Month(year, part);
        }

        int partsInYear = unit switch
        {
            'Q' => 4,
            'H' => 2,
            _ => 53,
        };
        bool exists = part >= 1 && part <= partsInYear;
        return exists ? string.Create(CultureInfo.InvariantCulture, $"{year}{unit}{part}") : null;
    }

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

    private static string? Month(int year, int month) => Day(year, month, 1)?[.."yyyy-MM".Length];

    private static string? Day(int year, int month, int day)
    {
        bool monthExists = year >= 1000 && month is >= 1 and <= 12;
        if (!monthExists || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return null;
        }

        return Format(new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Unspecified));
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int Year(string digits)
    {
        int year = Whole(digits);
        if (digits.Length == 4)
        {
            return year;
        }

        return year < 50 ? 2000 + year : 1900 + year;
    }

    [GeneratedRegex(
        @"^(?<date>.+?),?[ T]"
            + @"(?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?(\s?[AP]M)?)"
            + @"\s?(Z|UTC|[+-][0-9]{2}:?[0-9]{2})?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WithTime();

    [GeneratedRegex(
        @"^((?<year>[0-9]{4})[-_/:. ]*(?<unit>[QMHW])(?<part>[0-9]{1,2})" // 1999Q1, 1999-M03
            + @"|(?<unit>[QH])(?<part>[1-4])[-_/:. ']+(?<year>[0-9]{2}|[0-9]{4})" // Q1 1999, H2-99
            + @"|(?<unit>Q)(?<part>[1-4])(?<year>[0-9]{4})" // Q11999
            + @"|(?<part>[1-4])(?<unit>Q)[- ]?(?<year>[0-9]{2}|[0-9]{4})" // 1Q99
            + @"|(?<year>[0-9]{2})(?<unit>Q)(?<part>[1-4]))$", // 99Q1
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PartOfYear();

    [GeneratedRegex(@"^[\p{L}0-9][-\p{L}0-9_/., ']+$")]
    private static partial Regex DateLike();

    [GeneratedRegex(@"(?<value>[0-9]+)((st|nd|rd|th)\b)?|(?<value>\p{L}+)")]
    private static partial Regex Piece();
}
