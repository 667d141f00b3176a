namespace RumTest.Reading;

/// <summary>Reads a row per choice, with a column that lists the menu or gives its id.</summary>
internal sealed class MenuLayout(Table table, ChoiceColumns columns, ChoiceCollector choices, RunContext context)
{
    private readonly MenuParser _parser = new(table, columns.Menu, columns.Choice, context.Cancellation);

    /// <summary>
    /// Choices of the outside option wait for the end, as other choices show how a list is to be split.
    /// </summary>
    private readonly Dictionary<string, (string Where, List<Chooser> Choosers)> _declined = [];

    /// <summary>So does "ab" chosen from "ab", which is a tie only if other menus are runs of letters too.</summary>
    private readonly List<(Chooser Chooser, string Menu, string Where)> _whole = [];

    public void ReadLists()
    {
        var totals = new ChoiceTotals(table, columns);
        while (table.Next())
        {
            if (totals.LeavesOut())
            {
                continue;
            }

            string? menu = choices.Incomplete.Label(table, columns.Menu);
            string? choice = choices.ReadChoice(name => menu?.Contains(name, StringComparison.Ordinal) == true);
            Chooser chooser = choices.ReadChooser();
            if (choices.Incomplete.EndRow(menu))
            {
                totals.Note(menu!, AddListed(chooser, menu!, choice!, where: null), chooser.Count);
            }
        }

        choices.ConcludeRows();
        totals.Conclude(context);
        ConcludeLists();
    }

    public void ReadIds(MenuTable menus)
    {
        _parser.ListOf = id => menus.Find(id)?.List;
        while (table.Next())
        {
            string? id = choices.Incomplete.Label(table, columns.Menu);
            string? choice = choices.ReadChoice(_ => false);
            Chooser chooser = choices.ReadChooser();
            if (!choices.Incomplete.EndRow(id))
            {
                continue;
            }

            MenuEntry menu = menus.Find(id!)
                ?? throw table.Error(
                    "MenuNotFound",
                    $"{table.Where(columns.Menu)}: {menus.Place} has no menu {Wording.Quote(id!)}. Add it, or correct the id."
                );
            if (menu.List is not null)
            {
                AddListed(chooser, menu.List, choice!, menu.Where);
                continue;
            }

            if (choices.TryAddSeveral(chooser, menu.Names, choice!))
            {
                continue;
            }

            string? chosen = choice == choices.Outside ? choice : menus.NameIn(menu, choice!);
            choices.AddRow(
                chooser,
                menu.Names,
                chosen ?? throw ChoiceNames.NotInMenu(table, columns.Choice, menu.Names),
                id
            );
        }

        choices.ConcludeRows();
        ConcludeLists();
    }

    /// <summary>Returns the menu's alternatives, as far as they are known yet.</summary>
    private string[] AddListed(Chooser chooser, string menu, string choice, string? where)
    {
        if (choices.Several is not null && menu == choice && menu.All(char.IsLetterOrDigit))
        {
            _whole.Add((chooser, menu, where ?? table.Where(columns.Menu)));
            return [];
        }

        if (choice != choices.Outside)
        {
            bool byPosition = choices.Positions.Asked == ChoiceBy.Position;
            string[] alternatives = _parser.Parse(
                menu,
                choices.Several is null ? choice : ChosenLists.FirstOf(choice, menu),
                where
            );
            if (choices.TryAddSeveral(chooser, alternatives, choice))
            {
                return alternatives;
            }

            string name = byPosition
                ? choices.Positions.OptionAt(alternatives, ChoicePositions.PlaceOf(choice))
                : choice;
            string chosen = _parser.Choose(menu, alternatives, name, isInRow: where is null);
            if (where is null)
            {
                choices.Positions.Note(alternatives, chosen, ChoicePositions.PlaceOf);
            }

            choices.AddRow(chooser, alternatives, chosen, menu);
            return alternatives;
        }

        if (!_declined.TryGetValue(menu, out (string Where, List<Chooser> Choosers) waiting))
        {
            waiting = (where ?? table.Where(columns.Menu), []);
            _declined[menu] = waiting;
        }

        waiting.Choosers.Add(chooser);
        return [];
    }

    private void ConcludeLists()
    {
        foreach ((string menu, (string where, List<Chooser> choosers)) in _declined)
        {
            string[] alternatives = _parser.ReadDeclined(menu, where);
            choosers.ForEach(chooser => choices.Add(chooser, alternatives, choices.Outside!));
        }

        foreach ((Chooser chooser, string menu, string where) in _whole)
        {
            string[] alternatives = _parser.Parse(menu, _parser.HasRuns ? menu[..1] : menu, where);
            choices.Add(chooser, alternatives, alternatives);
        }

        _parser.Conclude(context);
    }
}
