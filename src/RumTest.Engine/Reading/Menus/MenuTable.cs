using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>A menu of a <see cref="MenuTable"/>: its alternatives, or else a list that is still to be split.</summary>
internal sealed record MenuEntry(string Where, string[] Names, string? List = null);

/// <summary>Menus by id: with a list, with a row per alternative, or with columns of availability or options.</summary>
internal sealed partial class MenuTable
{
    private readonly Table _table;
    private readonly int _id;
    private readonly Dictionary<string, MenuEntry> _menus = [];
    private readonly Dictionary<string, MenuEntry?> _respelt = [];

    /// <summary>Whether the alternatives are named by columns, whose case is rarely meant.</summary>
    private bool _ignoresCase;

    private MenuTable(Table table, string idName)
    {
        _table = table;
        _id = FindId(table, idName);
    }

    /// <summary>The file and its column of ids, for messages.</summary>
    public string Place => $"column {Wording.Quote(_table.Header[_id])} of '{_table.Name}'";

    /// <param name="idName">What the table of choices calls the id.</param>
    public static MenuTable Read(string idName, ChoiceImportOptions options, TableOptions form, RunContext context)
    {
        // Its form is found by itself, as it often comes from another source.
        var ownForm = new TableOptions
        {
            Culture = form.Culture,
            Encoding = form.Encoding,
            Worksheet = options.MenuWorksheet,
            WorksheetParameter = nameof(options.MenuWorksheet),
        };
        var shape = TableShape.Of(
            [
                options.AlternativeColumn ?? "alternative*",
                .. options.AvailableColumn ?? [],
                .. options.OptionColumn ?? [],
            ],
            [idName, "id", "menu"]
        );
        using Table table = TableFile.Open(options.MenuPath!, shape, ownForm, context);
        var menus = new MenuTable(table, idName);
        menus.ReadRows(options, context);
        return menus;
    }

    public MenuEntry? Find(string id)
    {
        if (_menus.TryGetValue(id, out MenuEntry? menu) || _respelt.TryGetValue(id, out menu))
        {
            return menu;
        }

        return _respelt[id] = ChoiceNames.In([.. _menus.Keys], id) is { } same ? _menus[same] : null;
    }

    /// <summary>The choice as the menu spells it, or null.</summary>
    public string? NameIn(MenuEntry menu, string choice) =>
        ChoiceNames.In(menu.Names, choice)
        ?? Array.Find(menu.Names, name => _ignoresCase && name.Equals(choice, StringComparison.OrdinalIgnoreCase));

    /// <summary>In "id,menu" the menu is the list, although the table of choices may call its id so.</summary>
    private static int FindId(Table table, string idName)
    {
        int same = Array.FindIndex(table.Header, name => name.Equals(idName, StringComparison.OrdinalIgnoreCase));
        int likeId = Array.FindIndex(table.Header, IdName().IsMatch);
        bool isList = likeId >= 0 && table.Header.Count(name => name.Length > 0) == 2 && !IdName().IsMatch(idName);
        if (same >= 0 && !isList)
        {
            return same;
        }

        return likeId >= 0 ? likeId : Math.Max(0, Array.FindIndex(table.Header, name => name.Length > 0));
    }

    private void ReadRows(ChoiceImportOptions options, RunContext context)
    {
        Column[] columns = ColumnsOfMenus(options);
        List<Row> rows = [];
        var broken = new IncompleteRows(skip: null);
        while (_table.Next())
        {
            string id = _table.Label(_id)
                ?? throw _table.Error("MissingValue", $"{_table.Where(_id)}: the id is missing. Fill it in.");
            string?[] cells = Array.ConvertAll(columns, column => ReadCell(column.Index, broken));
            rows.Add(new Row(id, _table.Where(), cells));
            broken.EndRow(id);
        }

        broken.Conclude("menu", Wording.Quote, context);
        bool areFlags = rows.SelectMany(row => row.Cells).All(cell => IsMarked(cell) is not null);
        if (options.AvailableColumn is not null || (options.OptionColumn is null && columns.Length > 1 && areFlags))
        {
            _ignoresCase = true;
            string[] names = ChoiceNames.OfColumns(columns);
            rows.ForEach(row => Add(row, _id, [.. names.Where((_, i) => IsOffered(row, i, columns[i]))]));
        }
        else if (options.OptionColumn is not null || columns.Length > 1)
        {
            RequireOptions(columns, options);
            rows.ForEach(row => Add(row, columns[0].Index, [.. row.Cells.OfType<string>()]));
        }
        else
        {
            AddOneColumn(rows, columns[0].Index);
        }
    }

    /// <summary>An empty cell leaves an alternative out, but a spreadsheet's error is a fault.</summary>
    private string? ReadCell(int column, IncompleteRows broken) =>
        MissingValues.IsBroken(_table[column].ToString()) ? broken.Label(_table, column) : _table.Label(column);

    private Column[] ColumnsOfMenus(ChoiceImportOptions options)
    {
        Column[] others =
        [
            .. _table
                .Header.Select((name, i) => new Column(i, name, name))
                .Where(column => column.Index != _id && column.Name.Length > 0),
        ];
        Column[] columns = options switch
        {
            { AvailableColumn: { } asked } => _table.Many("AvailableColumn", asked, ""),
            { OptionColumn: { } asked } => _table.Many("OptionColumn", asked, ""),
            { AlternativeColumn: { } asked } =>
            [
                .. others.Where(column => column.Index == _table.One("AlternativeColumn", asked)),
            ],
            _ => Array.FindAll(others, column => ListName().IsMatch(column.Name)) is [var only] ? [only] : others,
        };
        columns = Array.FindAll(columns, column => column.Index != _id);
        return columns.Length > 0 ? columns : throw _table.NotFound("no column beside the id holds the menus");
    }

    /// <summary>Columns that were not named are options only if they are numbered alike, as item1 and item2.</summary>
    private void RequireOptions(Column[] columns, ChoiceImportOptions options)
    {
        IEnumerable<string> stems = columns.Select(column => string.Concat(column.Name.Where(char.IsLetter)));
        if (options.OptionColumn is null && stems.Distinct().Count() > 1)
        {
            throw _table.NotFound(
                "it is not clear which columns hold the menus; name them with -AlternativeColumn (a list, or a row "
                    + "per alternative), -AvailableColumn (1 or 0 per alternative) or -OptionColumn (a name in each)"
            );
        }
    }

    /// <summary>The column holds lists, unless ids repeat.</summary>
    private void AddOneColumn(List<Row> rows, int column)
    {
        if (rows.Find(row => row.Cells[0] is null) is { } empty)
        {
            throw _table.Error("MissingValue", $"{Where(empty, column)}: the value is missing. Fill it in.");
        }

        bool areLists = rows.DistinctBy(row => row.Id).Count() == rows.Count;
        foreach (Row row in rows)
        {
            string cell = row.Cells[0]!;
            string[] names = _menus.GetValueOrDefault(row.Id)?.Names ?? [];
            if (names.Contains(cell))
            {
                throw Twice(row, column);
            }

            _menus[row.Id] = new MenuEntry(Where(row, column), [.. names, cell], areLists ? cell : null);
        }
    }

    private void Add(Row row, int column, string[] names)
    {
        if (names.Distinct().Count() < names.Length)
        {
            throw Twice(row, column);
        }

        if (!_menus.TryAdd(row.Id, new MenuEntry(row.Where, names)))
        {
            throw _table.Error(
                "InvalidMenu",
                $"{Where(row, _id)}: the id {Wording.Quote(row.Id)} came before. Give each menu one row."
            );
        }
    }

    /// <summary>A table that is kept by hand has a cross, or nothing.</summary>
    private static bool? IsMarked(string? cell) => cell is null or "x" or "X" ? cell is not null : Flags.Parse(cell);

    private bool IsOffered(Row row, int place, Column column) =>
        IsMarked(row.Cells[place])
        ?? throw _table.Error(
            "ImpossibleValue",
            $"{Where(row, column.Index)}: {Wording.Quote(row.Cells[place]!)} says neither yes nor no. Write 1 or 0."
        );

    private RumTestException Twice(Row row, int column) =>
        _table.Error(
            "InvalidMenu",
            $"{Where(row, column)}: the menu {Wording.Quote(row.Id)} has an alternative twice. List each once."
        );

    private string Where(Row row, int column) => $"{row.Where}, column {Wording.Quote(_table.Header[column])}";

    [GeneratedRegex(
        "^((menu|set|choice.?set).?)?(id|no|number)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex IdName();

    [GeneratedRegex(
        "^(alts?|alternatives?|items?|options?|members?|menu|set)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ListName();

    private sealed record Row(string Id, string Where, string?[] Cells);
}
