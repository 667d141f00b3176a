namespace RumTest.Reading;

/// <summary>How a table holds its menus and choices.</summary>
internal enum ChoiceLayout
{
    /// <summary>A column lists each menu, or gives its id.</summary>
    Menus,
    LongForm,
    Availability,
    Options,
    Tallies,
}

/// <summary>Which column serves as what. Null stands for the usual name.</summary>
internal sealed record ChoiceImportOptions
{
    public string? MenuColumn { get; init; }

    public string? ChoiceColumn { get; init; }

    /// <summary>Null leaves it to the table.</summary>
    public ChoiceBy? ChoiceBy { get; init; }

    public string[]? CaseColumn { get; init; }

    public string? AlternativeColumn { get; init; }

    public string? ChosenColumn { get; init; }

    public string[]? AvailableColumn { get; init; }

    public string[]? OptionColumn { get; init; }

    public string[]? TallyColumn { get; init; }

    /// <summary>The table of menus by id. The columns of alternatives, availability or options are then its own.</summary>
    public string? MenuPath { get; init; }

    public string? MenuWorksheet { get; init; }

    public string? OutsideOption { get; init; }

    public string? CountColumn { get; init; }

    /// <summary>It has no usual name: weights are used only when they are asked for.</summary>
    public string? WeightColumn { get; init; }

    /// <summary>The columns that together say who chose.</summary>
    public string[]? ClusterColumn { get; init; }

    public string[]? GroupBy { get; init; }

    public string[]? BalanceColumn { get; init; }

    public SeveralChosen? SeveralChosen { get; init; }

    public bool SkipIncomplete { get; init; }

    public ChoiceLayout Layout =>
        this switch
        {
            { MenuPath: not null } => ChoiceLayout.Menus,
            { CaseColumn: not null } or { AlternativeColumn: not null } or { ChosenColumn: not null } =>
                ChoiceLayout.LongForm,
            { TallyColumn: not null } => ChoiceLayout.Tallies,
            { AvailableColumn: not null } => ChoiceLayout.Availability,
            { OptionColumn: not null } => ChoiceLayout.Options,
            _ => ChoiceLayout.Menus,
        };

    public TableShape Shape()
    {
        string[] key = Layout switch
        {
            ChoiceLayout.LongForm =>
            [
                .. CaseColumn ?? ["case"],
                AlternativeColumn ?? "alternative",
                ChosenColumn ?? "chosen",
            ],
            ChoiceLayout.Menus => [MenuColumn ?? "menu"],
            _ => [.. AvailableColumn ?? [], .. OptionColumn ?? [], .. TallyColumn ?? []],
        };
        return TableShape.Of(
            key,
            [
                ChoiceColumn ?? "choice",
                CountColumn ?? "count",
                .. ClusterColumn ?? ["cluster"],
                WeightColumn,
                .. GroupBy ?? [],
                .. BalanceColumn ?? [],
            ]
        );
    }

    /// <summary>Refuses parameters that belong to different layouts.</summary>
    public void Validate()
    {
        if (OutsideOption?.Trim() == "")
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidOutsideOption",
                "-OutsideOption is blank. Give it a name, such as none."
            );
        }

        if (MenuWorksheet is not null && MenuPath is null)
        {
            throw Conflict("-MenuWorksheet names a sheet of -MenuPath. Give that too, even if it is the same file.");
        }

        (string Name, object? Value)[] all =
        [
            (nameof(MenuPath), MenuPath),
            (nameof(CaseColumn), CaseColumn),
            (nameof(AlternativeColumn), AlternativeColumn),
            (nameof(ChosenColumn), ChosenColumn),
            (nameof(TallyColumn), TallyColumn),
            (nameof(AvailableColumn), AvailableColumn),
            (nameof(OptionColumn), OptionColumn),
            (nameof(MenuColumn), MenuColumn),
            (nameof(ChoiceColumn), ChoiceColumn),
            (nameof(ChoiceBy), ChoiceBy),
        ];
        string[] given = [.. all.Where(parameter => parameter.Value is not null).Select(parameter => parameter.Name)];
        string[] taken = ParametersOfLayout();
        if (given.Except(taken).FirstOrDefault() is { } stray)
        {
            string list = string.Join(", ", taken.Select(name => $"-{name}"));
            throw Conflict($"-{stray} does not go with -{given[0]}. Leave one out; this layout takes {list}.");
        }

        if (Layout == ChoiceLayout.LongForm && (AvailableColumn?.Length > 1 || TallyColumn?.Length > 1))
        {
            throw Conflict("Long form has a row per alternative, so give -AvailableColumn or -TallyColumn one column.");
        }
    }

    private static RumTestException Conflict(string message) =>
        new(Fault.InvalidArgument, "ConflictingLayouts", message);

    private string[] ParametersOfLayout() =>
        Layout switch
        {
            ChoiceLayout.LongForm =>
            [
                nameof(CaseColumn),
                nameof(AlternativeColumn),
                ChosenColumn is null && TallyColumn is not null ? nameof(TallyColumn) : nameof(ChosenColumn),
                nameof(AvailableColumn),
            ],
            ChoiceLayout.Tallies => [nameof(TallyColumn), nameof(OptionColumn)],
            ChoiceLayout.Availability => [nameof(AvailableColumn), nameof(ChoiceColumn)],
            ChoiceLayout.Options => [nameof(OptionColumn), nameof(ChoiceColumn), nameof(ChoiceBy)],
            _ when MenuPath is null => [nameof(MenuColumn), nameof(ChoiceColumn), nameof(ChoiceBy)],
            _ => [nameof(MenuPath), nameof(MenuColumn), nameof(ChoiceColumn), ParameterOfMenuTable()],
        };

    private string ParameterOfMenuTable() =>
        this switch
        {
            { AvailableColumn: not null } => nameof(AvailableColumn),
            { OptionColumn: not null } => nameof(OptionColumn),
            _ => nameof(AlternativeColumn),
        };
}
