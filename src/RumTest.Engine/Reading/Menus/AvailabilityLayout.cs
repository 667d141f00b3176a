namespace RumTest.Reading;

/// <summary>Reads a row per choice, with a column per alternative that says whether it was available.</summary>
internal static class AvailabilityLayout
{
    public static void Read(Table table, ChoiceColumns columns, ChoiceCollector choices, RunContext context)
    {
        string[] names = ChoiceNames.OfColumns(columns.Available);
        var codes = new ChoiceCodes(table, columns.Choice, columns.Available, names, columns.IsWildcardOrder, context);
        string? firstZero = null;
        bool fitsFromZero = true;
        while (table.Next())
        {
            bool?[] flags = [.. columns.Available.Select(flag => Flags.Read(table, flag.Index, choices.Incomplete))];
            string[] menu = [.. names.Where((_, i) => flags[i] == true)];
            string? choice = choices.ReadChoice(codes.IsName);
            Chooser chooser = choices.ReadChooser();
            if (choice is not null && choices.ListsSeveral(menu, choice))
            {
                _ = choices.EndRow(menu) && choices.TryAddSeveral(chooser, menu, choice);
                continue;
            }

            string? chosen = choice is null || choice == choices.Outside ? choice : NameOf(choice);
            if (fitsFromZero && choice is not null && choice != choices.Outside)
            {
                double? code = codes.CodeOf(choice);
                fitsFromZero = code >= 0 && code < flags.Length && flags[(int)code.Value] != false;
                firstZero ??= code == 0 && chosen is null ? table.Where(columns.Choice) : null;
            }

            if (!choices.EndRow(menu))
            {
                continue;
            }

            if (chosen != choices.Outside && !menu.Contains(chosen))
            {
                string flag = Wording.Quote(columns.Available[Array.IndexOf(names, chosen)].Name);
                throw table.Error(
                    "ChoiceNotInMenu",
                    $"{table.Where(columns.Choice)}: {table.Shown(columns.Choice)} was chosen, but column {flag} says "
                        + $"that it was not available. Correct the row.{codes.OrderAdvice}"
                );
            }

            choices.AddRow(chooser, menu, chosen!);
        }

        // Dropping the zeros as unknown would give every other choice to the wrong alternative.
        if (fitsFromZero && firstZero is not null)
        {
            throw table.Error(
                "ImpossibleValue",
                $"{firstZero}: the choices seem to be coded from 0, but positions count from 1. Add 1 to each. "
                    + "If 0 is no choice, empty those cells, or give -OutsideOption 0 if it was an option."
            );
        }

        choices.ConcludeRows();

        string? NameOf(string choice)
        {
            int place = codes.PlaceOf(choice);
            if (place >= 0)
            {
                return names[place];
            }

            // Surveys have a code for a choice that is unknown.
            if (ChoiceNames.AsNumber(choice) is null && table[columns.Choice].Number is null)
            {
                throw ChoiceNames.NotInMenu(table, columns.Choice, names);
            }

            choices.Incomplete.NoteImpossible(
                table,
                columns.Choice,
                "a choice is the name of an available column, its position from 1, or the -OutsideOption"
            );
            return null;
        }
    }
}
