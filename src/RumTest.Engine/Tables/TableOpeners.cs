namespace RumTest.Tables;

/// <summary>Opens a table once the importer knows which columns to look for.</summary>
internal delegate Table TableOpener(TableShape shape, TableOptions options, RunContext context);

/// <summary>The two places that a table can come from.</summary>
internal static class TableOpeners
{
    public static TableOpener Of(string path) =>
        (shape, options, context) => TableFile.Open(path, shape, options, context);

    public static TableOpener Of(MemoryRows rows) =>
        (shape, options, context) => new Table(rows, shape, options, context);
}
