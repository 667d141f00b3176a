using System.Text.RegularExpressions;

namespace RumTest.Strings;

/// <summary>
/// A name with PowerShell's wildcards, in any case. An underscore also matches a space, a dot or a hyphen.
/// </summary>
internal sealed class NamePattern(string pattern)
{
    private const int LongestName = 500;

    private readonly string _text = pattern.Trim();
    private Regex? _wildcard;

    public bool IsExactly(string name) => name.Equals(_text, StringComparison.OrdinalIgnoreCase);

    /// <summary>What a lone * matched, or else the whole name. Null when the name does not match.</summary>
    public string? Stem(string name)
    {
        if (IsExactly(name))
        {
            return name;
        }

        bool hasWildcards = _text.AsSpan().IndexOfAny("*?[_") >= 0;
        if (!hasWildcards || name.Length is 0 or > LongestName)
        {
            return null;
        }

        _wildcard ??= Compile();
        Match match = _wildcard.Match(name);
        if (!match.Success)
        {
            return null;
        }

        return match.Groups is [_, { Length: > 0 } stem] ? stem.Value : name;
    }

    /// <summary>Whether each range in a set such as [a-cx-z] runs upwards, as a regular expression needs.</summary>
    private static bool IsRising(string set)
    {
        for (int i = 1; i < set.Length - 1; i++)
        {
            if (set[i] == '-' && set[i - 1] > set[i + 1])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Translates a set in brackets, a run of stars or one character.</summary>
    private static string ToRegex(string piece) =>
        piece switch
        {
            ['*', ..] => "(.*)",
            "?" => ".",
            "_" => @"[-_.\s]",
            { Length: > 1 } when IsRising(piece) => piece,
            _ => Regex.Escape(piece),
        };

    private Regex Compile()
    {
        string body = Regex.Replace(_text, @"\[(?:\w-\w|\w)+\]|\*+|.", piece => ToRegex(piece.Value));

        // Backtracking is quicker to build, and safe while there are few stars.
        int stars = _text.Count(letter => letter == '*');
        RegexOptions engine = stars > 2 ? RegexOptions.NonBacktracking : RegexOptions.None;
        return new Regex(
            $"^{body}$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline | engine
        );
    }
}
