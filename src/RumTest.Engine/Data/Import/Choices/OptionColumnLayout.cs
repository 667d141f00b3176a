using RumTest.Tables;

namespace RumTest.Data.Import.Choices;

/// <summary>Reads a row per choice, with columns that hold the alternatives on offer.</summary>
internal sealed class OptionColumnLayout(
    Table table,
    ChoiceColumns columns,
    ChoiceCollector choices,
    RunContext context
)
{
    private readonly ChoiceCodes _codes = new(
        table,
        columns.Choice,
        columns.Options,
        [.. columns.Options.Select(column => column.Name)],
        columns.IsWildcardOrder,
        context
    );

    /// <summary>Whether choices name alternatives rather than columns. The first row settles it for all.</summary>
    private bool? _byName;

    public void Read()
    {
        while (table.Next())
        {
            string?[] options = ChoiceNames.ReadOptions(table, columns.Options);
            string[] menu = [.. options.OfType<string>()];
            if (menu.Length == 0)
            {
                choices.Incomplete.Note(table, "MissingValue", "every option is missing");
            }

            string? choice = choices.ReadName(columns.Choice);
            Chooser chooser = choices.ReadChooser();
            if (choices.EndRow(menu))
            {
                choices.AddRow(chooser, menu, choice == choices.Outside ? choice! : Chosen(options, menu, choice!));
            }
        }

        choices.ConcludeRows();
    }

    private string Chosen(string?[] options, string[] menu, string choice)
    {
        string? named = ChoiceNames.In(menu, choice);

        // Among alternatives that are numbers, a position could not be told from a name.
        _byName ??= named is not null || table[columns.Choice].Labelling != Labelling.None || menu.Any(IsLikeAPosition);
        if (_byName.Value)
        {
            return named ?? throw ChoiceNames.NotInMenu(table, columns.Choice, menu);
        }

        int place = _codes.PlaceOf(choice);
        string? chosen = place < 0 ? null : options[place];
        if (chosen is null || (named is not null && named != chosen))
        {
            throw table.Error(
                "ChoiceNotInMenu",
                $"{table.Where(columns.Choice)}: {table.Shown(columns.Choice)} does not point to one of the options, {Wording.List(menu)}. "
                    + "Give every choice by the alternative's name, or every one by the name or position, from 1, of its column."
            );
        }

        return chosen;
    }

    private bool IsLikeAPosition(string name) => ChoiceNames.AsNumber(name) <= columns.Options.Length;
}
