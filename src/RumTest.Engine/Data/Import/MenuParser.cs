using System.Globalization;
using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>Splits the menus of one table into their alternatives.</summary>
internal sealed class MenuParser(Table table, int menuColumn, int choiceColumn)
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private static readonly char[] Separators = [',', ';', '|'];

    private readonly Dictionary<(string Menu, bool Alone), string[]> _parsed = [];
    private readonly Dictionary<string, string> _firstSeen = [];
    private bool _hasRuns;

    /// <summary>The menu's alternatives, and the chosen one as the menu spells it.</summary>
    public (string[] Alternatives, string Choice) Read(string menu, string choice)
    {
        bool alone = Bare(menu) == choice;
        if (!_parsed.TryGetValue((menu, alone), out string[]? alternatives))
        {
            alternatives = alone ? [choice] : Split(Bare(menu), choice);
            _parsed[(menu, alone)] = alternatives;
            if (alternatives.Distinct().Count() < alternatives.Length)
            {
                throw table.Error(
                    "InvalidMenu",
                    $"{table.Where(menuColumn)}: the menu {table.Shown(menuColumn)} lists an alternative twice. "
                        + "List each once; if their names have spaces, put commas or bars between them."
                );
            }

            Array.ForEach(alternatives, name => _firstSeen.TryAdd(name, table.Where(menuColumn)));
        }

        // A program may have written the choice 2 as 2.0.
        string? chosen = alternatives.Contains(choice)
            ? choice
            : Array.Find(alternatives, name => AsNumber(name) is decimal number && number == AsNumber(choice));
        if (chosen is null)
        {
            throw table.Error(
                "ChoiceNotInMenu",
                $"{table.Where(choiceColumn)}: {table.Shown(choiceColumn)} is not in its menu, "
                    + $"which has {Wording.List(alternatives)}. Correct the row, or add the alternative to the menu. "
                    + "Case matters."
            );
        }

        return (alternatives, chosen);
    }

    /// <summary>Looks for names that are likely to be a slip in how a menu was written.</summary>
    public void Conclude(RunContext context)
    {
        foreach ((string name, string where) in _firstSeen)
        {
            string[] parts = name.Split([' ', .. Separators], Tidy);
            if (parts.Length <= 1 && _hasRuns)
            {
                parts = Letters(name);
            }

            if (parts.Length > 1 && parts.All(_firstSeen.ContainsKey))
            {
                throw table.Error(
                    "InvalidMenu",
                    $"{where}: {Wording.Quote(name)} would be one alternative, "
                        + "although its parts are alternatives too. "
                        + "Write all menus alike, and give each row one choice."
                );
            }
        }

        Spelling.WarnOfLookAlikes(_firstSeen.Keys, table.Name, "alternatives", context);
    }

    private static string Bare(string menu) => menu is ['{', .., '}'] or ['[', .., ']'] ? menu[1..^1].Trim() : menu;

    private static string Unquoted(string name)
    {
        bool quoted = name is ['\'', _, .., '\''] or ['"', _, .., '"'];
        return quoted ? name[1..^1] : name;
    }

    private static string[] Letters(string run) => [.. run.EnumerateRunes().Select(letter => letter.ToString())];

    private static decimal? AsNumber(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    /// <summary>
    /// Spaces part alternatives only where nothing stronger does, so that names may have spaces in them.
    /// </summary>
    private string[] Split(string menu, string choice)
    {
        bool hasSeparator = menu.AsSpan().IndexOfAny(Separators) >= 0;
        if (hasSeparator || menu.Any(char.IsWhiteSpace))
        {
            string[] names = menu.Split(hasSeparator ? Separators : null, Tidy);
            return Array.ConvertAll(names, Unquoted);
        }

        bool run = (choice.Length == 1 || AsNumber(choice) is not null) && menu.All(char.IsLetterOrDigit);
        _hasRuns |= run && menu.Length > 1;
        return run ? Letters(menu) : [menu];
    }
}
