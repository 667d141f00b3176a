using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>Opens a table of prices as one with a row per period and a column per good.</summary>
internal static class PriceTables
{
    public static Table Open(
        TableOpener open,
        BudgetImportOptions options,
        IReadOnlyList<string> goods,
        TableOptions form,
        RunContext context
    ) => open(options.PriceShape(goods), form, context);
}
