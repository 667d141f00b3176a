namespace RumTest.Reading;

/// <summary>Gathers the rows of a diary by household. Each cell is checked where it is written.</summary>
internal sealed class DiaryReader(Table table, DiaryColumns columns, BudgetImportOptions options)
{
    /// <summary>Every household gets a cell for every good.</summary>
    private const int MostGoods = 1000;

    private readonly IncompleteRows _incomplete = new(options.SkipIncomplete);
    private readonly Dictionary<string, int> _markets = [];
    private readonly Dictionary<(int Market, string Id), DiaryHousehold> _households = [];
    private readonly Dictionary<string, string> _goods = new(StringComparer.OrdinalIgnoreCase);
    private readonly Column[] _price = columns.Price < 0 ? [] : [new(columns.Price, table.Header[columns.Price], "")];

    public Table Table => table;

    public DiaryColumns Columns => columns;

    public DiaryPrices Prices { get; } = new(table, columns.Price);

    /// <summary>The complete ones, by period and then by id.</summary>
    public DiaryHousehold[] Households { get; private set; } = [];

    public void Read(RunContext context)
    {
        table.ExpectNumbers([columns.Amount, columns.Price, .. columns.HouseholdNumbers]);
        while (table.Next())
        {
            DiaryHousehold? household = HouseholdOfRow();
            Purchase purchase = ReadPurchase();
            bool isWhole = _incomplete.EndRow(household?.Id);
            if (household is null)
            {
                continue;
            }

            household.IsIncomplete |= !isWhole;
            if (isWhole)
            {
                Add(purchase, household);
            }
        }

        int dropped = _households.Values.Count(household => household.IsIncomplete);
        string withThem =
            dropped == 0 ? "" : $" The other rows of {Wording.Count(dropped, "household")} went with them.";
        _incomplete.Conclude("household", Wording.Quote, context with { Warn = said => context.Warn(said + withThem) });
        Households =
        [
            .. _households
                .Values.Where(household => !household.IsIncomplete)
                .OrderBy(household => household.Market)
                .ThenBy(household => household.Id, NaturalOrder.Instance),
        ];
    }

    private DiaryHousehold? HouseholdOfRow()
    {
        string marketKey = BudgetGroups.KeyOf(columns.Market.Select(column => _incomplete.Label(table, column)));
        string id = BudgetGroups.KeyOf(columns.Household.Select(column => _incomplete.Identity(table, column)));
        if (!_incomplete.RowIsWhole)
        {
            return null;
        }

        _markets.TryAdd(marketKey, _markets.Count);
        int market = _markets[marketKey];
        if (!_households.TryGetValue((market, id), out DiaryHousehold? household))
        {
            Cell[] cells = [.. table.Header.Select((_, column) => IsKept(column) ? table[column] : Cell.Empty)];
            household = new DiaryHousehold(market, id, table.Source.Line, cells);
            _households[(market, id)] = household;
        }

        foreach (int column in columns.HouseholdNumbers)
        {
            double value = table.Number(column);
            Agree(household, column, double.IsNaN(value) ? Cell.Empty : Cell.Of(value));
        }

        foreach (int column in columns.HouseholdLabels)
        {
            Agree(household, column, table.Identity(column) is { } cluster ? Cell.Verbatim(cluster) : Cell.Empty);
        }

        return household;
    }

    /// <summary>Whether a household keeps the cell of its first row. Others must agree over its rows.</summary>
    private bool IsKept(int column) =>
        column < table.CellCount && !columns.HouseholdLabels.Contains(column) && !columns.HouseholdNumbers.Contains(column);

    private void Agree(DiaryHousehold household, int column, Cell cell)
    {
        Cell known = household.Cells[column];
        if (known.IsEmpty)
        {
            household.Cells[column] = cell;
        }
        else if (!cell.IsEmpty && cell != known)
        {
            throw table.Error(
                "HouseholdVaries",
                $"{table.Where(column)}: {table.Shown(column)} differs from the {Wording.Quote(known.ToString())} of "
                    + $"the same household, which starts at {household.Where(table)}. If these are two households, "
                    + "add what tells them apart to -HouseholdColumn. If this column is not the household's, "
                    + "give its parameter an empty name, as in -ExpenditureColumn '' or -WeightColumn ''."
            );
        }
    }

    private Purchase ReadPurchase()
    {
        string good = _incomplete.Label(table, columns.Good) ?? "";
        double amount = _incomplete.Number(
            table,
            columns.Amount,
            value => value >= 0,
            "an amount of a good cannot be negative"
        );
        Span<double> price = stackalloc double[1];
        bool isNumeraire = good.Equals(options.Numeraire, StringComparison.OrdinalIgnoreCase);

        // The numeraire needs no price, just as a good that was not bought.
        PeriodPrices.Read(table, _price, options, _incomplete, price[.._price.Length], [isNumeraire ? 0 : amount]);
        if (isNumeraire && price[0] is > 0 and not 1)
        {
            throw table.Error(
                "ConflictingParameters",
                $"{table.Where(columns.Price)}: the numeraire has the price {table.Shown(columns.Price)}, not 1. "
                    + "Leave -Numeraire out."
            );
        }

        return new Purchase(good, amount, price[0]);
    }

    private void Add(Purchase purchase, DiaryHousehold household)
    {
        if (_goods.TryAdd(purchase.Good, purchase.Good) && _goods.Count > MostGoods)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyGoods",
                $"{table.Where(columns.Good)}: there are more than {MostGoods:N0} goods. "
                    + "Give -GoodColumn a column of broader categories.",
                table.Name
            );
        }

        string good = _goods[purchase.Good];
        if (good != purchase.Good)
        {
            throw table.Error(
                "AmbiguousColumn",
                $"{table.Where(columns.Good)}: {table.Shown(columns.Good)} is also written {Wording.Quote(good)}. "
                    + "Spell each good in one way."
            );
        }

        purchase = purchase with { Good = good };
        if (options.PriceSummary is null && purchase.Price > 0)
        {
            Prices.Note(household, purchase);
        }

        household.Purchases.Add(purchase);
    }
}
