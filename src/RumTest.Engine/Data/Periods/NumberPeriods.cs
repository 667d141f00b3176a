using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Data;

/// <summary>Numbers whose order in time is not that of their digits.</summary>
internal static partial class NumberPeriods
{
    /// <summary>Each with its year set apart, as "99 12" for 9912. Null if they are just numbers.</summary>
    public static string[]? Parted(string[] texts)
    {
        bool turnsCentury = texts.Any(text => text[0] == '0') && texts.Any(text => text[0] == '9');
        Regex[] shapes = turnsCentury ? [ShortYear(), YearLast(), TwoPairs()] : [ShortYear(), YearLast()];
        Regex? shape = Array.Find(shapes, shape => texts.All(shape.IsMatch));
        return shape is null ? null : Array.ConvertAll(texts, text => shape.Replace(text, "${first} ${second}"));
    }

    /// <summary>The times of t-1, t and t+1. Null for other names, such as wave-1 and wave-2.</summary>
    public static int[]? Offsets(string[] texts)
    {
        Match[] matches = Array.ConvertAll(texts, text => Offset().Match(text));
        if (!matches.All(match => match.Success && match.Groups["name"].Value == matches[0].Groups["name"].Value))
        {
            return null;
        }

        int[] offsets = Array.ConvertAll(matches, match =>
            int.TryParse(match.Groups["offset"].ValueSpan, CultureInfo.InvariantCulture, out int by) ? by : 0
        );
        bool hyphens = texts.All(text => text.Contains('-'));
        return !hyphens && offsets.Any(offset => offset < 0) ? offsets : null;
    }

    // 98, 98.0, and 98.4 for a quarter. The part has one digit, or it would be a fraction.
    [GeneratedRegex("^(?<first>[0-9]{1,2})([.,]0+|[.,](?<second>[1-4]))?$")]
    private static partial Regex ShortYear();

    // 3.2001 and 032001
    [GeneratedRegex("^(?<first>0?[1-9]|1[0-2])[.]?(?<second>(19|20)[0-9]{2})$")]
    private static partial Regex YearLast();

    // 9912 for a month, and 9900 for a fiscal year
    [GeneratedRegex("^(?<first>[0-9]{2})(?<second>[0-9]{2})$")]
    private static partial Regex TwoPairs();

    [GeneratedRegex(@"^(?<name>\p{L}+) ?(?<offset>[-+]?[0-9]{1,4})?$")]
    private static partial Regex Offset();
}
