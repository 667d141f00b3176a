using System.Text;

namespace RumTest.Core;

/// <summary>Users' text in messages: short, and without control characters that a terminal would obey.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        string printable = string.Concat(shown.Select(letter => char.IsControl(letter) ? '?' : letter));
        return $"'{printable}'";
    }

    public static string List(IEnumerable<string> items, int most = 30)
    {
        string[] all = [.. items];
        string shown = string.Join(", ", all.Take(most).Select(Quote));
        return all.Length > most ? $"{shown} and {all.Length - most} more" : shown;
    }

    /// <summary>As in "a, b or c".</summary>
    public static string Series(string[] items, string last = "or") =>
        items.Length < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} {last} {items[^1]}";

    /// <summary>Users' text on one line, without the characters that XML forbids or that a terminal obeys.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsUnprintable(rune) ? " " : rune.ToString()));

    public static string Capital(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static bool IsUnprintable(Rune rune) =>
        Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 or 0xFFFE or 0xFFFF;
}
