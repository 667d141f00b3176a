namespace RumTest.Reading;

/// <summary>Turns the diaries of one data set into tables of households, all with the same goods.</summary>
internal sealed class Diaries(BudgetImportOptions options, bool pricesElsewhere, RunContext context)
{
    private readonly List<DiaryReader> _diaries = [];

    /// <summary>The options that read the tables of <see cref="AsHouseholds"/>.</summary>
    public BudgetImportOptions HouseholdOptions => DiaryRows.OptionsFor(_diaries[0].Columns, options);

    public void Read(Table table, bool oneOfSeveral)
    {
        var columns = new DiaryColumns(table, options, pricesElsewhere);
        bool inPanel = columns.Clusters.Length > 0 && !pricesElsewhere;
        if (!columns.HasPeriods && !options.PeriodFromPrices && !oneOfSeveral && !inPanel)
        {
            throw PeriodColumns.Missing(table);
        }

        var diary = new DiaryReader(table, columns, options);
        diary.Read(context);
        _diaries.Add(diary);
    }

    public IEnumerable<Table> AsHouseholds(TableOptions form)
    {
        IEnumerable<Purchase> purchases = _diaries
            .SelectMany(diary => diary.Households)
            .SelectMany(household => household.Purchases);
        string[] goods = [.. purchases.Select(purchase => purchase.Good).Distinct().Order(NaturalOrder.Instance)];
        Table first = _diaries[0].Table;
        if (goods.Length < 2)
        {
            throw first.NotFound(
                $"the test needs two or more goods, and the complete rows of -GoodColumn name {goods.Length}"
            );
        }

        Spelling.WarnOfLookAlikes(goods, first.Name, "goods", context);

        // What was doubtful in the cells has been said of the diary itself.
        RunContext quiet = context with { Warn = RunContext.Silent.Warn };
        return _diaries
            .Select(diary => new DiaryRows(diary, goods, options, oneOfSeveral: _diaries.Count > 1))
            .Select(rows => new Table(rows, rows.Header, form, quiet));
    }

    /// <summary>Puts the diary's own columns in the place of those that were made for each good.</summary>
    public void NameRoles(Dictionary<string, string> roles)
    {
        string[] header = _diaries[0].Table.Header;
        DiaryColumns columns = _diaries[0].Columns;
        roles[columns.Kind.ToString()] = header[columns.Amount];
        if (columns.Price >= 0)
        {
            roles["Price"] = header[columns.Price] + (options.LogPrice ? " (logarithms)" : "");
        }

        roles["Household"] = string.Join(", ", columns.Household.Select(column => header[column]));
        roles["Good"] = header[columns.Good];
    }
}
