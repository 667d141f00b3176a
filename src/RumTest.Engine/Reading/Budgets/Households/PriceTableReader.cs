using System.Globalization;

namespace RumTest.Reading;

/// <summary>Reads a table with a row per period. A row serves every group that its cells do not rule out.</summary>
internal sealed class PriceTableReader
{
    private readonly Table _table;
    private readonly Column[] _prices;
    private readonly BudgetImportOptions _options;
    private readonly PeriodColumns _periods;

    /// <summary>The columns of -GroupBy that this table has too, each with its place in that list.</summary>
    private readonly (int Place, int Column)[] _groupColumns;

    public PriceTableReader(
        PriceTable source,
        Column[] prices,
        Column[] groupColumns,
        BudgetImportOptions options,
        CultureInfo? culture
    )
    {
        _table = source.ByPeriod;
        _prices = prices;
        _options = options;
        _groupColumns =
        [
            .. groupColumns
                .Select((group, place) => (place, Column: IndexOf(group.Name)))
                .Where(group => group.Column >= 0),
        ];
        _periods = new PeriodColumns(_table, source.PeriodColumns ?? FindPeriodColumns(), culture);
    }

    /// <summary>The names of the columns that say whose prices a row holds.</summary>
    public string Keys =>
        string.Join(", ", _groupColumns.Select(group => _table.Header[group.Column]).Prepend(_periods.Names));

    public void ReadInto(BudgetGroup[] groups, RunContext context)
    {
        Array.ForEach(groups, group => group.PriceSource = _table.Name);
        ILookup<string, BudgetGroup> served = groups.ToLookup(group =>
            BudgetGroups.KeyOf(_groupColumns.Select(column => group.Cells[column.Place]))
        );
        _table.ExpectNumbers(_prices.Select(column => column.Index));
        var prices = new double[_prices.Length];
        var incomplete = new IncompleteRows(skip: null);
        string? firstTotal = null;
        int leading = _periods.Indices[0];
        while (_table.Next())
        {
            if (TotalLabel.Matches(_table.Label(leading)) && !groups.Any(group => group.HasPeriodNamedTotal))
            {
                firstTotal ??= $"{_table.Where(leading)}: {_table.Shown(leading)}";
                continue;
            }

            string key = BudgetGroups.KeyOf(_groupColumns.Select(group => incomplete.LikelyName(_table, group.Column)));
            foreach (BudgetGroup group in served[key])
            {
                string? period = group.Periods.Read(_table, _periods, incomplete);
                PeriodPrices.Read(_table, _prices, _options, incomplete, prices);
                if (!incomplete.RowIsWhole)
                {
                    break;
                }

                group.NotePrices(period!, prices, weight: 1, _prices, _table);
            }

            incomplete.EndRow(null);
        }

        if (firstTotal is not null)
        {
            context.Warn(
                $"{firstTotal} labels a total or a mean, and no period of the households. Such rows are left out."
            );
        }

        incomplete.Conclude("period", period => period, context);
    }

    private int IndexOf(string name) =>
        Array.FindIndex(_table.Header, own => own.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// Failing a name, it is the only column without another role. A wrong one cannot pass, as its periods must be the
    /// households'.
    /// </summary>
    private int[] FindPeriodColumns()
    {
        if (PeriodColumns.OfPrices(_table, _options) is { } named)
        {
            return named;
        }

        int[] taken = [.. _prices.Select(price => price.Index), .. _groupColumns.Select(group => group.Column)];
        int[] others = Array.FindAll(_table.Besides(taken), column => _table.Header[column].Length > 0);
        return others.Length == 1 ? others : [_table.Required("PricePeriodColumn", null, "period", "year")];
    }
}
