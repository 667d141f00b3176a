namespace RumTest.Reading;

/// <summary>Reads a choice that lists several alternatives.</summary>
internal static class ChosenLists
{
    public const string Advice =
        "If a choice lists several alternatives, say what that means: -SeveralChosen OneOf if it was one of them, or "
        + "-SeveralChosen Tied if they were equally good.";

    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private static readonly char[] Separators = [',', ';', '|', '~', '='];

    /// <summary>The listed alternatives as the menu spells them. Null unless they are two or more of the menu's.</summary>
    /// <param name="mayBeRun">Whether "ab" can stand for a and b.</param>
    public static string[]? Split(string choice, string[] menu, bool mayBeRun)
    {
        if (ChoiceNames.In(menu, choice) is not null)
        {
            return null;
        }

        string[] parts = Parts(choice);
        parts = parts is [var run] && mayBeRun ? MenuParser.Letters(run) : parts;
        string[] names = [.. parts.Select(part => ChoiceNames.In(menu, part)).OfType<string>().Distinct()];
        return names.Length > 1 && names.Length == parts.Length ? names : null;
    }

    /// <summary>One alternative of a choice, which shows how the list of its menu is to be split.</summary>
    public static string FirstOf(string choice, string menu)
    {
        bool isWholeName =
            MenuParser.Bare(menu).Split(Separators[..3], Tidy) is { Length: > 1 } names && names.Contains(choice);
        string first = isWholeName ? choice : Parts(choice).FirstOrDefault(choice);
        bool isRun = menu != choice && menu.All(char.IsLetterOrDigit) && first.Length > 0;
        return isRun ? first[..1] : first;
    }

    private static string[] Parts(string choice)
    {
        string bare = MenuParser.Bare(choice);
        string[] parts = bare.AsSpan().ContainsAny(Separators)
            ? bare.Split(Separators, Tidy)
            : bare.Split((char[]?)null, Tidy);
        return Array.ConvertAll(parts, MenuParser.Unquoted);
    }
}
