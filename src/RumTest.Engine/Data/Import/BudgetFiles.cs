using RumTest.Data.Tables;

namespace RumTest.Data.Import;

/// <summary>Reads a data set from a file of households and, if given, a file of prices.</summary>
internal static class BudgetFiles
{
    public static BudgetData Read(string path, string? pricePath, BudgetImportOptions options, RunContext context)
    {
        var reader = new BudgetTableReader(options, context);
        using (var households = new Table(TableFile.Open(path), context))
        {
            reader.ReadHouseholds(households, pricesElsewhere: pricePath is not null);
        }

        if (pricePath is not null)
        {
            using var prices = new Table(TableFile.Open(pricePath), context);
            reader.ReadPrices(prices);
        }

        return reader.Build(path);
    }
}
