using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>Reads one data set from tables of households and, if given, a table of prices.</summary>
internal static class BudgetFiles
{
    /// <summary>
    /// The price table's form is found by itself, as it often comes from another source. Only the culture holds for
    /// both, and yields to what its numbers prove.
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
        BudgetConflicts.Check(options);
        var reader = new BudgetTableReader(options, form.Culture, context);
        TableShape shape = options.HouseholdShape();
        form = form with { HasNeighbours = households.Count > 1 || prices is not null };
        List<Table> tables = [];
        foreach (TableOpener open in households)
        {
            using Table table = open(shape, form, context);
            context.Progress($"Reading {Path.GetFileName(table.Name)}", 0, 0);
            reader.ReadHouseholds(table, pricesElsewhere: prices is not null, oneOfSeveral: households.Count > 1);
            form = form with { NeighbourMark = table.DecimalMark ?? form.NeighbourMark };
            tables.Add(table);
        }

        PriceTable? priceTable = null;
        if (prices is not null)
        {
            using PriceTable table = PriceTables.Open(prices, options, reader.Goods, form, context);
            reader.ReadPrices(table);
            priceTable = table;
        }

        if (form.HasNeighbours)
        {
            WarnOfDecimalMarks(tables, priceTable?.Written, context);
        }

        string first = tables[0].Name;
        BudgetData data = reader.Build(
            tables.Count == 1 ? first : $"{first} and {Wording.Count(tables.Count - 1, "more file")}"
        );
        return data.RoundedBy(SourcePrecision.CostRounding(tables, priceTable?.ByPeriod, data.Columns, options));
    }

    private static void WarnOfDecimalMarks(List<Table> households, Table? prices, RunContext context)
    {
        List<Table> all = prices is null ? households : [.. households, prices];
        foreach (Table table in all)
        {
            MarkEvidence[] others = [.. all.Where(other => other != table).Select(other => other.MarkEvidence)];
            if (table.MarkEvidence.Doubt(others, isPrices: table == prices) is { } doubt)
            {
                context.Warn(doubt);
            }
        }
    }
}
