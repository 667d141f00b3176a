using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>Opens a table once the importer knows which columns to look for.</summary>
internal delegate Table TableOpener(TableShape shape, TableOptions options, RunContext context);

/// <summary>Reads one data set from tables of households and, if given, a table of prices.</summary>
internal static class BudgetFiles
{
    public static TableOpener Opener(string path) =>
        (shape, options, context) => TableFile.Open(path, shape, options, context);

    public static TableOpener Opener(MemoryRows rows) =>
        (shape, options, context) => new Table(rows, shape, options, context);

    /// <summary>
    /// The price table's form is found by itself, as it often comes from another source. Only the culture holds for
    /// both.
    /// </summary>
    public static TableOpener PriceOpener(string path, string? worksheet) =>
        (shape, options, context) =>
            TableFile.Open(
                path,
                shape,
                options with
                {
                    Delimiter = null,
                    Worksheet = worksheet,
                    WorksheetParameter = "PriceWorksheet",
                },
                context
            );

    public static BudgetData Read(
        IReadOnlyList<TableOpener> households,
        TableOpener? prices,
        BudgetImportOptions options,
        TableOptions form,
        RunContext context
    )
    {
        var reader = new BudgetTableReader(options, form.Culture, context);
        TableShape shape = options.HouseholdShape();
        List<string> names = [];
        foreach (TableOpener open in households)
        {
            using Table table = open(shape, form, context);
            context.Progress($"Reading {Path.GetFileName(table.Name)}", 0, 0);
            reader.ReadHouseholds(table, pricesElsewhere: prices is not null, oneOfSeveral: households.Count > 1);
            form = form with { NeighbourMark = table.DecimalMark ?? form.NeighbourMark };
            names.Add(table.Name);
        }

        if (prices is not null)
        {
            using Table table = PriceTables.Open(prices, options, reader.Goods, form, context);
            reader.ReadPrices(table);
        }

        return reader.Build(
            names.Count == 1 ? names[0] : $"{names[0]} and {Wording.Count(names.Count - 1, "more file")}"
        );
    }
}
