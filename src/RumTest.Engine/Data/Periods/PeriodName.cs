using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Data;

/// <summary>A period's label, with the words and the runs of digits in its spelling.</summary>
internal sealed partial class PeriodName
{
    private const int MostDigits = 9;

    public PeriodName(string label, string spelling)
    {
        Label = label;
        MatchCollection pieces = Piece().Matches(PeriodWords.Plain(spelling));
        Words = Captured("word");
        Digits = Captured("digits");
        Numbers = Array.ConvertAll(Digits, digits =>
            digits.Length > MostDigits ? int.MaxValue : int.Parse(digits, CultureInfo.InvariantCulture)
        );

        string[] Captured(string group) =>
            [.. pieces.Select(piece => piece.Groups[group].Value).Where(text => text.Length > 0)];
    }

    public string Label { get; }

    public string[] Words { get; }

    public string[] Digits { get; }

    public int[] Numbers { get; }

    /// <summary>Which of the numbers is the first year of four digits, or -1.</summary>
    public int FullYear => Array.FindIndex(Numbers, number => number is >= 1800 and <= 2100);

    // The endings of 3rd and 1er, and of follow-up, say nothing.
    [GeneratedRegex(
        @"(?<digits>[0-9]+)((st|nd|rd|th|er|re|eme|[ºª])(?!\p{L}))?|(?<word>follow)[-_ ]up|(?<word>\p{L}+)"
    )]
    private static partial Regex Piece();
}
