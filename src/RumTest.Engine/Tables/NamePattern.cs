using System.Text.RegularExpressions;

namespace RumTest.Tables;

/// <summary>A name with PowerShell's wildcards, in any case. An underscore also matches a space, a dot or a hyphen.</summary>
internal sealed class NamePattern(string pattern)
{
    private readonly string _text = pattern.Trim();
    private Regex? _wildcard;

    public bool IsExactly(string name) => name.Equals(_text, StringComparison.OrdinalIgnoreCase);

    /// <summary>What a lone * matched, or else the whole name. Null when the name does not match.</summary>
    public string? Stem(string name)
    {
        if (IsExactly(name) || _text.AsSpan().IndexOfAny("*?[_") < 0 || name.Length is 0 or > 500)
        {
            return IsExactly(name) ? name : null;
        }

        Match match = (_wildcard ??= Compile()).Match(name);
        return !match.Success ? null
            : match.Groups is [_, { Length: > 0 } stem] ? stem.Value
            : name;
    }

    private static bool IsRising(string set) =>
        Enumerable.Range(1, set.Length - 2).All(i => set[i] != '-' || set[i - 1] <= set[i + 1]);

    private Regex Compile()
    {
        string body = Regex.Replace(_text, @"\[(?:\w-\w|\w)+\]|\*+|.", piece => piece.Value switch
            {
                ['*', ..] => "(.*)",
                "?" => ".",
                "_" => @"[-_.\s]",
                { Length: > 1 } set when IsRising(set) => set,
                string other => Regex.Escape(other),
            });

        // Backtracking is quicker to build, and safe while there are few stars.
        RegexOptions engine =
            _text.Count(letter => letter == '*') > 2 ? RegexOptions.NonBacktracking : RegexOptions.None;
        return new Regex(
            $"^{body}$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline | engine
        );
    }
}
