using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>The words and signs that people write between the alternatives of one table's menus.</summary>
internal sealed partial class MenuConnectors
{
    /// <summary>
    /// These are no alternatives. The first kind that a menu has parts it, as in "fish and chips vs pizza".
    /// </summary>
    private static readonly string[][] Sure =
    [
        ["vs", "vs.", "Vs", "Vs.", "VS.", "v.", "v.s.", "v/s", "versus", "Versus", "VERSUS", "gegen", "contre"],
        ["or", "oder", "ou", "oppure", "eller", "lub", "или", "或", "/"],
        ["and", "und", "et", "och", "&", "+"],
    ];

    /// <summary>These may also be alternatives, which only the whole table can tell.</summary>
    private static readonly HashSet<string> Possible = new(
        (
            "vs or and oder und ou et v o y e u i и of en og tai ja vai albo nebo veya ve contra contro tegen against to "
            + "with over - -- – — : :: // \\ && _ ~ < > <> -> <-> ="
        ).Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Dictionary<string, string> _dropped = [];

    /// <summary>Where this was first taken to part alternatives, or null.</summary>
    public string? WhereDropped(string word) => _dropped.GetValueOrDefault(word);

    public static bool IsPossible(string word) => Possible.Contains(word) || IsSure(word);

    /// <summary>The names in "a/b" or "a_vs_b", if the choice is one of them.</summary>
    public static string[]? SplitUnspaced(string menu, string choice) =>
        Array.Find(
            [UnspacedVersus().Split(menu), menu.Split('/'), menu.Split('&'), menu.Split('+'), menu.Split('-')],
            names => names.Length > 1 && names.Contains(choice) && !names.Contains("")
        );

    /// <summary>The names in a menu that has only spaces between its words.</summary>
    public string[] SplitWords(string[] words, Func<string, bool> isAlternative, string where)
    {
        foreach (string[] kind in Sure)
        {
            string[] connectors = Array.FindAll(words, word => kind.Contains(word) && !isAlternative(word));
            if (connectors.Length == 0 || Between(words, connectors) is not { } names)
            {
                continue;
            }

            Array.ForEach(connectors, connector => _dropped.TryAdd(connector, where));

            // In "a b or c", spaces part alternatives too.
            string[] others = Array.FindAll(words, word => !connectors.Contains(word));
            bool spaced = others.All(word => word.Length == 1) || others.Except(names).Any(isAlternative);
            return spaced && kind != Sure[0] && !names.Any(name => name.Contains(' ') && isAlternative(name))
                ? others
                : names;
        }

        return words;
    }

    /// <summary>Parts the end of "a, b and c", but not of "tea, fish and chips".</summary>
    public string[] SplitLast(string[] names, string choice, Func<string, bool> isAlternative, string where)
    {
        if (names.Length < 2 || isAlternative(names[^1]))
        {
            return names;
        }

        string[] words = names[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length > 1 && IsSure(words[0]) && char.IsLetter(words[0][0]))
        {
            return [.. names[..^1], string.Join(' ', words[1..])];
        }

        string[] connectors = Array.FindAll(words, IsPossible);
        if (connectors.Length != 1 || Between(words, connectors) is not { } parts || parts.Intersect(names).Any())
        {
            return names;
        }

        bool letters = IsSure(connectors[0]) && connectors[0].Length > 1 && parts.All(part => part.Length == 1);
        if (!letters && !parts.Contains(choice) && !_dropped.ContainsKey(connectors[0]))
        {
            return names;
        }

        _dropped.TryAdd(connectors[0], where);
        return [.. names[..^1], .. parts];
    }

    private static bool IsSure(string word) => Sure.Any(kind => kind.Contains(word));

    /// <summary>Null unless every connector has a name on each side.</summary>
    private static string[]? Between(string[] words, string[] connectors)
    {
        string marked = string.Join(' ', words.Select(word => connectors.Contains(word) ? "\n" : word));
        string[] names = marked.Split('\n', StringSplitOptions.TrimEntries);
        return names.Contains("") ? null : names;
    }

    [GeneratedRegex(@"[-_.]vs[-_.]|(?<=^.)vs\.?(?=.$)")]
    private static partial Regex UnspacedVersus();
}
