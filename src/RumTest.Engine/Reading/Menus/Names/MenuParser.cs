using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Splits the menus of one table into their alternatives.</summary>
internal sealed partial class MenuParser(Table table, int menuColumn, int choiceColumn, CancellationToken cancellation)
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private static readonly char[] Separators = [',', ';', '|'];

    private readonly Dictionary<(string Menu, bool Alone), string[]> _parsed = [];
    private readonly Dictionary<string, string> _firstSeen = [];
    private readonly HashSet<string> _chosen = [];
    private readonly MenuConnectors _connectors = new();
    private readonly List<string[]> _spacedMenus = [];
    private readonly long _start = table.Source.Position;

    /// <summary>What any row chooses or lists plainly. Gathered once a menu has a word that may connect.</summary>
    private HashSet<string>? _allNames;

    /// <summary>The list that a cell of the menus' column stands for, if any.</summary>
    public Func<string, string?> ListOf { get; set; } = cell => cell;

    /// <summary>Whether some menu was a run of letters, as abc.</summary>
    public bool HasRuns { get; private set; }

    /// <summary>The chosen alternative, as the menu spells it.</summary>
    /// <param name="isInRow">Whether the menu is written on the present row.</param>
    public string Choose(string menu, string[] alternatives, string choice, bool isInRow)
    {
        string? chosen = ChoiceNames.In(alternatives, choice);
        if (chosen is null)
        {
            RefuseIfConnector(choice, table.Where(choiceColumn));
            throw table.Error(
                "ChoiceNotInMenu",
                $"{table.Where(choiceColumn)}: {table.Shown(choiceColumn)} is not in its menu, "
                    + $"which has {Wording.List(alternatives)}. Correct the row, or add the alternative to the menu. "
                    + "Case matters, and commas or bars part alternatives best. "
                    + (
                        isInRow && !menu.Any(IsBetweenNames)
                            ? "If the menu is an id, give the table of menus with -MenuPath."
                            : "Name an alternative that is always on offer with -OutsideOption."
                    )
                    + (isInRow ? ChoicePositions.Advice(choice) : "")
            );
        }

        _chosen.Add(chosen);
        return chosen;
    }

    /// <summary>The alternatives of a menu from which none was chosen. Those of other menus show how to split it.</summary>
    public string[] ReadDeclined(string menu, string where)
    {
        if (_parsed.TryGetValue((menu, false), out string[]? alternatives))
        {
            return alternatives;
        }

        string bare = Bare(menu);
        string? known = _firstSeen
            .Keys.Where(name => bare.Contains(name, StringComparison.Ordinal))
            .MaxBy(name => name.Length);
        bool isRun = HasRuns && bare.Length > 0;

        // A name may have a shorter one inside it, which does not make it a run of letters.
        string? standIn = known?.Length == 1 && _firstSeen.Keys.Any(name => name.Length > 1) ? null : known;
        return Parse(menu, standIn ?? (isRun ? bare[..1] : ""), where);
    }

    /// <summary>Looks for names that are likely to be a slip in how a menu was written.</summary>
    public void Conclude(RunContext context)
    {
        foreach ((string name, string where) in _firstSeen)
        {
            RefuseIfConnector(name, where);
            string[] parts = name.Split([' ', .. Separators], Tidy);
            if (parts.Length <= 1 && HasRuns)
            {
                parts = Letters(name);
            }

            if (parts.Length > 1 && parts.All(_firstSeen.ContainsKey))
            {
                throw table.Error(
                    "InvalidMenu",
                    $"{where}: {Wording.Quote(name)} would be one alternative, "
                        + "although its parts are alternatives too. "
                        + $"Write all menus alike, and give each row one choice. {ChosenLists.Advice}"
                );
            }
        }

        if (_firstSeen.Keys.FirstOrDefault(name => !_chosen.Contains(name) && SeemsToConnect(name)) is { } unchosen)
        {
            context.Warn(
                $"{_firstSeen[unchosen]}: {Wording.Quote(unchosen)} is taken as one alternative, which nobody chose. "
                    + "If it only joins others, write the menus with commas alone, as a,b,c."
            );
        }
    }

    /// <summary>The menu's alternatives. A choice from it helps to split it.</summary>
    /// <param name="where">Where the menu is written, if not on the present row.</param>
    public string[] Parse(string menu, string choice, string? where)
    {
        bool alone = menu == choice || Bare(menu) == choice;
        if (_parsed.TryGetValue((menu, alone), out string[]? alternatives))
        {
            return alternatives;
        }

        if (_allNames is null && menu.Split(' ').Any(MenuConnectors.IsPossible))
        {
            LearnFromAllRows();
        }

        where ??= table.Where(menuColumn);
        alternatives = alone ? [choice] : Split(Bare(menu), choice, where);
        _parsed[(menu, alone)] = alternatives;
        if (alternatives.Distinct().Count() < alternatives.Length)
        {
            throw table.Error(
                "InvalidMenu",
                $"{where}: the menu {Wording.Quote(menu)} lists an alternative twice. "
                    + "List each once; if their names have spaces, put commas or bars between them."
                    + (menu.All(char.IsAsciiDigit) ? " If it is an id, give the table of menus with -MenuPath." : "")
            );
        }

        foreach (string name in alternatives)
        {
            _firstSeen.TryAdd(name, where);
        }

        return alternatives;
    }

    private static bool IsBetweenNames(char letter) => char.IsWhiteSpace(letter) || Separators.Contains(letter);

    /// <summary>Without the brackets of a set, a list, a tuple or R's c().</summary>
    public static string Bare(string menu)
    {
        if (menu is ['{', .., '}'] or ['[', .., ']'])
        {
            return menu[1..^1].Trim();
        }

        return menu.EndsWith(')') && Call().Match(menu) is { Success: true } call
            ? call.Groups["items"].Value.Trim()
            : menu;
    }

    [GeneratedRegex(@"^(c|list|set)?\((?<items>(""[^""]*""|[^()""])*)\)$")]
    private static partial Regex Call();

    public static string Unquoted(string name)
    {
        bool quoted = name is ['\'', _, .., '\''] or ['"', _, .., '"'];
        return quoted ? name[1..^1] : name;
    }

    public static string[] Letters(string run) => [.. run.EnumerateRunes().Select(letter => letter.ToString())];

    /// <summary>Any row may show how "a, b or c" is to be split, and the order of the rows must not matter.</summary>
    private void LearnFromAllRows()
    {
        Dictionary<(string Menu, string Choice), string> places = [];
        table.Source.Preview(_start, NoteRow, cancellation);
        _allNames =
        [
            .. places.Keys.Select(row => row.Choice),
            .. places.Keys.SelectMany(row => row.Menu.Split(Separators, Tidy).SkipLast(1)),
        ];
        foreach (((string menu, string choice), string where) in places)
        {
            // Splitting notes the words that connect.
            if (menu != choice && menu.Contains(' '))
            {
                Split(menu, choice, where);
            }
        }

        bool NoteRow()
        {
            if (table.CellCount > Math.Max(menuColumn, choiceColumn) && ListOf(TextAt(menuColumn)) is { } list)
            {
                (string, string) row = (Bare(list), TextAt(choiceColumn));
                if (!places.ContainsKey(row))
                {
                    places[row] = table.Where(menuColumn);
                }
            }

            return true;
        }

        string TextAt(int column) => Spelling.Composed(table[column].ToString());
    }

    private void RefuseIfConnector(string name, string where)
    {
        if (_connectors.WhereDropped(name) is { } dropped)
        {
            throw table.Error(
                "InvalidMenu",
                $"{where}: {Wording.Quote(name)} is an alternative here, but only stands between them in {dropped}. "
                    + "Put commas or bars between all alternatives."
            );
        }
    }

    /// <summary>A word such as "y" that is only ever between others, or a name such as "b and c".</summary>
    private bool SeemsToConnect(string name)
    {
        string[] words = name.Split(' ', Tidy);
        if (words.Length > 1)
        {
            string[] others = Array.FindAll(words, word => !MenuConnectors.IsPossible(word));
            return others.Length > 1 && others.Length < words.Length && others.Any(_firstSeen.ContainsKey);
        }

        if (!MenuConnectors.IsPossible(name) || _spacedMenus.Count == 0)
        {
            return false;
        }

        // The y of "x y z" is a letter like the others.
        bool letter = name is [var only] && char.IsLetter(only);
        if (letter && _spacedMenus.All(menu => menu.SequenceEqual(menu.Order(NaturalOrder.Instance))))
        {
            return false;
        }

        return _spacedMenus.All(menu => menu.Contains(name) && menu[0] != name && menu[^1] != name);
    }

    /// <summary>
    /// Spaces part alternatives only where nothing stronger does, so that names may have spaces in them.
    /// </summary>
    private string[] Split(string menu, string choice, string where)
    {
        bool IsAlternative(string name) =>
            name == choice || _firstSeen.ContainsKey(name) || _allNames?.Contains(name) == true;

        if (menu.AsSpan().IndexOfAny(Separators) >= 0)
        {
            string[] listed = menu.Split(Separators, Tidy);
            bool quoted = listed.Length > 0 && Unquoted(listed[^1]) != listed[^1];
            string[] names = quoted ? listed : _connectors.SplitLast(listed, choice, IsAlternative, where);
            return Array.ConvertAll(names, Unquoted);
        }

        if (Unquoted(menu) == choice)
        {
            return [choice];
        }

        if (menu.Any(char.IsWhiteSpace))
        {
            string[] names = _connectors.SplitWords(menu.Split((char[]?)null, Tidy), IsAlternative, where);
            _spacedMenus.Add(names);
            return Array.ConvertAll(names, Unquoted);
        }

        if (MenuConnectors.SplitUnspaced(menu, choice) is { } joined)
        {
            return joined;
        }

        bool run = (choice.Length == 1 || ChoiceNames.AsNumber(choice) is not null) && menu.All(char.IsLetterOrDigit);
        HasRuns |= run && menu.Length > 1;
        return run ? Letters(menu) : [menu];
    }
}
