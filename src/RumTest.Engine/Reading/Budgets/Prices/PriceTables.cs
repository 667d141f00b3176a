namespace RumTest.Reading;

/// <summary>A table of prices with a row per period and a column per good.</summary>
/// <param name="Written">The table as the file has it, which may be the same one.</param>
/// <param name="PriceColumn">The names to look for among the columns, or null for the usual ones.</param>
/// <param name="PeriodColumns">Their places where those are known, else null.</param>
internal sealed record PriceTable(Table ByPeriod, Table Written, string[]? PriceColumn, int[]? PeriodColumns = null)
    : IDisposable
{
    /// <summary>Whether it has no header, and took the households' names.</summary>
    public bool SharesNames { get; init; }

    public bool HasPeriods =>
        PeriodColumns is not null || ColumnFinder.Match(ByPeriod.Header, ["period", "year"]).Length > 0;

    public void Dispose() => ByPeriod.Dispose();
}

/// <summary>Opens a table of prices, whether its goods are columns or rows, and whether or not it has a header.</summary>
internal static class PriceTables
{
    /// <param name="form">That of the households.</param>
    public static PriceTable Open(
        TableOpener open,
        BudgetImportOptions options,
        BudgetColumns columns,
        TableOptions form,
        RunContext context
    )
    {
        string[]? householdNames = form.Header;
        form = form with { Header = null, NumberedColumns = false };
        string[] goods = columns.PricedGoods;
        string[] names = [.. (options.AskedPrices ?? []).Append("price_*").Concat(goods)];
        Table? table = null;
        RumTestException? fault = RumTestException.From(() => table = OpenWithGoodsAcross());
        string[]? borrowed =
            table is null || householdNames is null ? null : NamesIfBare(table, householdNames, columns);
        bool namesGoods =
            table is not null && ColumnFinder.Match(table.Header, names).Length >= Math.Min(2, goods.Length);
        if (namesGoods && borrowed is null)
        {
            return new PriceTable(table!, table!, options.AskedPrices);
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

        if (borrowed is not null)
        {
            table = open(options.PriceShape(goods), form with { Header = borrowed }, context);
            return new PriceTable(table, table, options.AskedPrices) { SharesNames = true };
        }

        if (householdNames is not null && table is { HeaderAdvice: not null })
        {
            throw table.Error(
                "ColumnNotFound",
                $"'{table.Name}' has no header and {Wording.Count(table.Header.Length, "column")}. To take the names "
                    + $"of -Header it needs all {householdNames.Length}, or one for each of {Wording.List(goods)}. "
                    + "Otherwise give it a header of its own."
            );
        }

        // It is of no layout that is known, and the reader will say which columns it lacks.
        table = fault is null ? OpenWithGoodsAcross() : throw fault;
        return new PriceTable(table, table, options.AskedPrices);

        Table OpenWithGoodsAcross() => open(options.PriceShape(goods), form, context);
    }

    /// <summary>
    /// A table whose first row has numbers for the goods takes all the households' names if it is as wide, or those of
    /// the priced goods if it holds nothing else. Null for any other table.
    /// </summary>
    private static string[]? NamesIfBare(Table table, string[] householdNames, BudgetColumns columns)
    {
        string[] first = table.Header;
        Column[] priced = [.. columns.PricedAmounts.OrderBy(column => column.Index)];
        bool isAsWide = first.Length == householdNames.Length && priced[^1].Index < first.Length;
        if (isAsWide && AreNumbers(priced.Select(column => first[column.Index])))
        {
            return [.. householdNames];
        }

        return first.Length == priced.Length && AreNumbers(first)
            ? Array.ConvertAll(priced, column => column.Name)
            : null;
    }

    private static bool AreNumbers(IEnumerable<string> cells) =>
        cells.All(cell => new NumberText(cell).IsNumber || MissingValues.IsMissingNumber(cell));
}
