namespace RumTest.Reading;

/// <summary>The role of each column in a table of choices. An absent column is -1.</summary>
internal sealed class ChoiceColumns
{
    private readonly Table _table;
    private readonly List<(string Role, int Column)> _assigned = [];

    public ChoiceColumns(Table table, ChoiceImportOptions options)
    {
        _table = table;
        if (options.Layout == ChoiceLayout.Menus)
        {
            string[] usual = options.MenuPath is null ? ["menu"] : ["menu", "menu_id", "menuid"];
            Menu = Assign("Menu", table.Required("MenuColumn", options.MenuColumn, usual));
        }

        if (options.Layout == ChoiceLayout.LongForm)
        {
            Cases = Assign("Case", table.Many("CaseColumn", options.CaseColumn ?? ["case"], ""));
            Alternative = Assign(
                "Alternative",
                table.Required("AlternativeColumn", options.AlternativeColumn, "alternative", "alt")
            );
        }

        if (options.MenuPath is null)
        {
            Available = Assign("Available", Named("AvailableColumn", options.AvailableColumn));
            Options = Assign("Option", Named("OptionColumn", options.OptionColumn));
            Tallies = Assign("Tally", Named("TallyColumn", options.TallyColumn));
            IsWildcardOrder =
                Available.Length > options.AvailableColumn?.Length || Options.Length > options.OptionColumn?.Length;
        }

        if (Tallies.Length == 0)
        {
            Choice =
                options.Layout == ChoiceLayout.LongForm
                    ? Assign("Chosen", table.Required("ChosenColumn", options.ChosenColumn, "chosen", "choice"))
                    : Assign("Choice", table.Required("ChoiceColumn", options.ChoiceColumn, "choice"));
        }

        // Beside tallies, a column that is merely called count is likely to be their sum.
        string? count = Tallies.Length > 0 ? options.CountColumn ?? "" : options.CountColumn;
        Count = Assign("Count", table.Optional("CountColumn", count, "count"));
        Weight = Assign("Weight", table.Optional("WeightColumn", options.WeightColumn ?? "", ""));
        Clusters = [.. ClusterColumns.Find(table, options.ClusterColumn).Select(column => Assign("Cluster", column))];
        Groups = Assign("Group", Named("GroupBy", options.GroupBy));
        Cells = [.. BalanceColumns.Find(table, options.BalanceColumn).Select(column => Assign("Balance", column))];
        RefuseSecondRoles();
    }

    public int Menu { get; } = -1;

    /// <summary>The column of the chosen alternative or, in long form, of whether the row's was chosen.</summary>
    public int Choice { get; } = -1;

    public Column[] Cases { get; } = [];

    public int Alternative { get; } = -1;

    public Column[] Available { get; } = [];

    public Column[] Options { get; } = [];

    /// <summary>Whether one pattern gave several columns of availability or options.</summary>
    public bool IsWildcardOrder { get; }

    public Column[] Tallies { get; } = [];

    public int Count { get; }

    public int Weight { get; }

    public int[] Clusters { get; }

    public Column[] Groups { get; }

    /// <summary>Those of a balance.</summary>
    public int[] Cells { get; }

    /// <summary>The columns that say whose choices a row holds.</summary>
    public int[] Headings => [.. Groups.Select(column => column.Index), .. Clusters, .. Cells];

    public int[] UnusedIndices => _table.Besides(_assigned.Select(role => role.Column));

    /// <summary>The names of the columns that serve, by role.</summary>
    public Dictionary<string, string> Roles() =>
        _assigned
            .GroupBy(role => role.Role, role => _table.Header[role.Column])
            .ToDictionary(names => names.Key, names => string.Join(", ", names));

    /// <summary>The names of the columns that have no role.</summary>
    public string[] Unused() =>
        [.. UnusedIndices.Select(column => _table.Header[column]).Where(name => name.Length > 0)];

    private Column[] Named(string parameter, string[]? asked) => asked is null ? [] : _table.Many(parameter, asked, "");

    private int Assign(string role, int column)
    {
        if (column >= 0)
        {
            _assigned.Add((role, column));
        }

        return column;
    }

    private Column[] Assign(string role, Column[] columns)
    {
        _assigned.AddRange(columns.Select(column => (role, column.Index)));
        return columns;
    }

    /// <summary>A wildcard easily takes in a column that is meant for something else.</summary>
    private void RefuseSecondRoles()
    {
        foreach (IGrouping<int, string> roles in _assigned.GroupBy(role => role.Column, role => role.Role))
        {
            bool standsAlone = roles.Any(role =>
                role is "Available" or "Option" or "Tally" or "Alternative" or "Chosen" or "Weight"
            );

            // The winner's column may be both an option and the choice.
            if (standsAlone && roles.Count() > 1 && !roles.SequenceEqual(["Option", "Choice"]))
            {
                throw _table.Error(
                    "AmbiguousColumn",
                    $"In '{_table.Name}', column {Wording.Quote(_table.Header[roles.Key])} would serve as "
                        + $"{string.Join(" and as ", roles)}. Name the columns so that it has one role."
                );
            }
        }
    }
}
