using System.Text.RegularExpressions;

namespace RumTest.Strings;

/// <summary>Splits a name or a label into its words and numbers.</summary>
internal static partial class NameWords
{
    /// <summary>In lower case: "hhWeight_2" has hh, weight and 2.</summary>
    public static string[] Of(string name) => [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>The words without anything between them, so that spellings of one name are equal.</summary>
    public static string Joined(string name) => string.Concat(Of(name));

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+|[0-9]+")]
    private static partial Regex Word();
}
