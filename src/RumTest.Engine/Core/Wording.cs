namespace RumTest.Core;

/// <summary>Users' text in messages: short, and without control characters that a terminal would obey.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? '?' : letter))}'";
    }

    public static string List(IEnumerable<string> items, int most = 30)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(most).Select(Quote))
            + (all.Length > most ? $" and {all.Length - most} more" : "");
    }

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
