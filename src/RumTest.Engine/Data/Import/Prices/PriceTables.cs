using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>A table of prices with a row per period and a column per good.</summary>
/// <param name="Written">The table as the file has it, which may be the same one.</param>
/// <param name="PriceColumn">The names to look for among the columns, or null for the usual ones.</param>
/// <param name="PeriodColumn">Its place where that is known, else null.</param>
internal sealed record PriceTable(Table ByPeriod, Table Written, string[]? PriceColumn, int? PeriodColumn = null)
    : IDisposable
{
    public void Dispose() => ByPeriod.Dispose();
}

/// <summary>Opens a table of prices, whether its goods are columns or rows.</summary>
internal static class PriceTables
{
    public static PriceTable Open(
        TableOpener open,
        BudgetImportOptions options,
        IReadOnlyList<string> goods,
        TableOptions form,
        RunContext context
    )
    {
        string[] names = [.. (options.AskedPrices ?? []).Append("price_*").Concat(goods)];
        Table? table = null;
        RumTestException? fault = RumTestException.From(() => table = OpenWithGoodsAcross());
        if (table is not null && ColumnFinder.Match(table.Header, names).Length >= 2)
        {
            return new PriceTable(table, table, options.AskedPrices);
        }

        table?.Dispose();

        // The goods' names must not mark the header now, as they start rows of prices.
        TableShape shape = GoodsInRows.Shape(options);
        GoodsInRows? layout = null;
        _ = RumTestException.From(() =>
        {
            using Table looked = open(shape, form, context with { Warn = RunContext.Silent.Warn });
            layout = GoodsInRows.Find(looked, names, options);
        });
        if (layout is not null)
        {
            using Table written = open(shape, form, context);
            return layout.Read(written, goods, form, context);
        }

        // It is of no layout that is known, and the reader will say which columns it lacks.
        table = fault is null ? OpenWithGoodsAcross() : throw fault;
        return new PriceTable(table, table, options.AskedPrices);

        Table OpenWithGoodsAcross() => open(options.PriceShape(goods), form, context);
    }
}
