namespace RumTest.Reading;

/// <summary>Reads a row per choice, with columns that hold the alternatives on offer.</summary>
internal sealed class OptionColumnLayout(
    Table table,
    ChoiceColumns columns,
    ChoiceCollector choices,
    RunContext context
)
{
    private readonly ChoiceCodes _codes = CodesOf(table, columns, context);

    /// <summary>For a reading that is only tried.</summary>
    private readonly ChoiceCodes _silentCodes = CodesOf(table, columns, RunContext.Silent);

    /// <summary>Whether choices name alternatives. Unless the user says, the first row settles it for all.</summary>
    private bool? _byName = choices.Positions.Asked is { } asked ? asked == ChoiceBy.Name : null;

    public void Read()
    {
        while (table.Next())
        {
            string?[] options = ChoiceNames.ReadOptions(table, columns.Options, choices.Incomplete);
            string[] menu = [.. options.OfType<string>()];
            if (menu.Length == 0)
            {
                choices.Incomplete.Note(table, "MissingValue", "every option is missing");
            }

            string? choice = choices.ReadChoice(menu.Contains);
            Chooser chooser = choices.ReadChooser();
            if (choices.EndRow(menu) && !choices.TryAddSeveral(chooser, menu, choice!))
            {
                choices.AddRow(chooser, menu, choice == choices.Outside ? choice! : Chosen(options, menu, choice!));
            }
        }

        choices.ConcludeRows();
    }

    private static ChoiceCodes CodesOf(Table table, ChoiceColumns columns, RunContext context)
    {
        string[] names = Array.ConvertAll(columns.Options, column => column.Name);
        return new ChoiceCodes(table, columns.Choice, columns.Options, names, columns.IsWildcardOrder, context);
    }

    private string Chosen(string?[] options, string[] menu, string choice)
    {
        string? named = ChoiceNames.In(menu, choice);

        // Among alternatives that are numbers, a position could not be told from a name.
        _byName ??= named is not null || table[columns.Choice].Labelling != Labelling.None || menu.Any(IsLikeAPosition);
        if (_byName.Value)
        {
            string chosen = named
                ?? throw ChoiceNames.NotInMenu(table, columns.Choice, menu, ChoicePositions.Advice(choice));
            choices.Positions.Note(options, chosen, _silentCodes.PlaceOf);
            return chosen;
        }

        int place = _codes.PlaceOf(choice);
        bool isContradicted =
            choices.Positions.Asked is null && named is not null && named != options.ElementAtOrDefault(place);
        return choices.Positions.OptionAt(options, isContradicted ? -1 : place);
    }

    private bool IsLikeAPosition(string name) => ChoiceNames.AsNumber(name) <= columns.Options.Length;
}
