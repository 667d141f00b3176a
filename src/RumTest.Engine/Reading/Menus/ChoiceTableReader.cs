namespace RumTest.Reading;

/// <summary>Turns a table of choices, in any layout, into one data set per group.</summary>
internal static class ChoiceTableReader
{
    public static ChoiceData[] Read(string path, ChoiceImportOptions options, TableOptions form, RunContext context) =>
        Read(TableOpeners.Of(path), options, form, context);

    public static ChoiceData[] Read(
        TableOpener open,
        ChoiceImportOptions options,
        TableOptions form,
        RunContext context
    )
    {
        options.Validate();
        using Table table = open(options.Shape(), form, context);
        ChoiceColumns columns = FindColumns(table, options);
        table.ExpectNumbers([columns.Count, columns.Weight, .. columns.Tallies.Select(column => column.Index)]);
        var choices = new ChoiceCollector(table, columns, options, context);
        switch (options.Layout)
        {
            case ChoiceLayout.LongForm:
                new LongFormLayout(table, columns, choices, context).Read();
                break;
            case ChoiceLayout.Availability:
                AvailabilityLayout.Read(table, columns, choices, context);
                break;
            case ChoiceLayout.Options:
                new OptionColumnLayout(table, columns, choices, context).Read();
                break;
            case ChoiceLayout.Tallies:
                new TallyLayout(table, columns, choices, context).Read();
                break;
            case ChoiceLayout.Menus when options.MenuPath is not null:
                var menus = MenuTable.Read(table.Header[columns.Menu], options, form, context);
                new MenuLayout(table, columns, choices, context).ReadIds(menus);
                break;
            default:
                new MenuLayout(table, columns, choices, context).ReadLists();
                break;
        }

        return choices.ToData();
    }

    private static ChoiceColumns FindColumns(Table table, ChoiceImportOptions options)
    {
        try
        {
            return new ChoiceColumns(table, options);
        }
        catch (RumTestException error) when (error.Fault == Fault.NotFound && IsOfLayout(error))
        {
            throw LayoutHints.AddTo(error, table, options);
        }
    }

    /// <summary>A misspelt group, count, weight or cluster says nothing of the layout.</summary>
    private static bool IsOfLayout(RumTestException error) =>
        !OtherParameters.Any(name => error.Message.Contains(name, StringComparison.Ordinal));

    private static string[] OtherParameters =>
        ["-GroupBy", "-CountColumn", "-WeightColumn", "-ClusterColumn", "-BalanceColumn"];
}
