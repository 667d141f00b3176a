namespace RumTest.Reading;

/// <summary>Opens a table once the importer knows which columns to look for.</summary>
internal delegate Table TableOpener(TableShape shape, TableOptions options, RunContext context);

/// <summary>The two places that a table can come from.</summary>
internal static class TableOpeners
{
    public static TableOpener Of(string path) =>
        (shape, options, context) =>
            Reshaped(TableFile.Open(path, shape.Under(options), options, context), shape, options, context);

    public static TableOpener Of(RowSource rows) =>
        (shape, options, context) => Reshaped(new Table(rows, shape, options, context), shape, options, context);

    private static Table Reshaped(Table table, TableShape shape, TableOptions options, RunContext context)
    {
        table.WarnOfSkippedRows();
        if (!options.NumberedColumns)
        {
            return table;
        }

        try
        {
            var names = new NumberedNames(table, stem => options.UsesEverySeries || shape.Names(stem));
            var rows = new NumberedRows(table, names, context.Cancellation);
            return new Table(rows, rows.Header, options, context);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }
}
