namespace RumTest.Reading;

/// <summary>The role of each column in a table with a row per household and good. An absent column is -1.</summary>
internal sealed class DiaryColumns
{
    public DiaryColumns(Table table, BudgetImportOptions options, bool pricesElsewhere)
    {
        Household = [.. table.Many("HouseholdColumn", options.HouseholdColumn, "").Select(column => column.Index)];
        Good = table.Required("GoodColumn", options.GoodColumn);
        (Kind, Amount) = FindAmount(table, options);
        Price = pricesElsewhere ? -1 : FindPrice(table, options);
        int[] periods = PeriodColumns.Find(table, options);
        HasPeriods = periods.Length > 0;
        Column[] groups = options.GroupBy is null ? [] : table.Many("GroupBy", options.GroupBy, "");
        Market = [.. groups.Select(column => column.Index), .. periods];
        int[] numbers =
        [
            table.Optional("ExpenditureColumn", options.ExpenditureColumn, "expenditure"),
            table.Optional("InstrumentColumn", options.InstrumentColumn, "instrument"),
            table.Optional("WeightColumn", options.WeightColumn, "weight"),
        ];
        HouseholdNumbers = Array.FindAll(numbers, column => column >= 0 && column != Amount);
        Clusters = ClusterColumns.Find(table, options.ClusterColumn);
        HouseholdLabels = [.. Clusters, .. BalanceColumns.Find(table, options.BalanceColumn)];
        Carried = table.Besides([Good, Amount, Price]);
        if (Household.Concat(Market).Concat(HouseholdLabels).Any(column => !Carried.Contains(column)))
        {
            throw table.Error(
                "AmbiguousColumn",
                $"In '{table.Name}', the column of goods, amounts or prices would also say whose a row is. "
                    + "Narrow -HouseholdColumn, -PeriodColumn or -GroupBy."
            );
        }
    }

    public int[] Household { get; }

    public int Good { get; }

    public AmountKind Kind { get; }

    public int Amount { get; }

    public int Price { get; }

    public int[] Clusters { get; }

    /// <summary>Its cluster and its cell, of which a household has one each.</summary>
    public int[] HouseholdLabels { get; }

    public bool HasPeriods { get; }

    /// <summary>The columns of the group and the period, within which ids are unique and prices are shared.</summary>
    public int[] Market { get; }

    /// <summary>Expenditure, instrument and weight, of which a household has one each.</summary>
    public int[] HouseholdNumbers { get; }

    /// <summary>The columns that go on into the household's one row.</summary>
    public int[] Carried { get; }

    private static (AmountKind, int) FindAmount(Table table, BudgetImportOptions options)
    {
        (AmountKind Kind, string[]? Asked)[] kinds = Array.FindAll(options.AskedAmounts, kind =>
            kind.Asked is not null
        );
        if (kinds is [(AmountKind asked, [string name])])
        {
            return (asked, table.Required($"{asked}Column", name));
        }

        Column[] usual = ColumnFinder.Match(table.Header, Enum.GetNames<AmountKind>());
        if (kinds.Length > 0 || usual.Length != 1)
        {
            throw table.NotFound(
                "a row per household and good needs one column of amounts; "
                    + "name just one, with -SpendingColumn, -QuantityColumn or -ShareColumn"
            );
        }

        return (Enum.Parse<AmountKind>(usual[0].Name, ignoreCase: true), usual[0].Index);
    }

    private static int FindPrice(Table table, BudgetImportOptions options)
    {
        int price = options.PriceColumn is { Length: > 1 }
            ? -1
            : table.One("PriceColumn", options.PriceColumn?[0], "price");
        if (price < 0)
        {
            throw table.NotFound(
                "a row per household and good needs one column of prices; "
                    + "name it with -PriceColumn, or give a table of them with -PricePath"
            );
        }

        return price;
    }
}
