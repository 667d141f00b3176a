namespace RumTest.Reading;

/// <summary>What a table records of each good.</summary>
internal enum AmountKind
{
    Share,
    Quantity,
    Spending,
}

/// <summary>The role of each column in a table of households. An absent column is -1.</summary>
internal sealed class BudgetColumns
{
    public BudgetColumns(Table table, BudgetImportOptions options)
    {
        PriceParameter = options.PriceParameter;
        HasIntercepts = options.HasIntercepts;
        Expenditure = HasIntercepts
            ? -1
            : table.Optional("ExpenditureColumn", options.ExpenditureColumn, "expenditure");
        Instrument = table.Optional("InstrumentColumn", options.InstrumentColumn, "instrument");
        Weight = table.Optional("WeightColumn", options.WeightColumn, "weight");
        Clusters = ClusterColumns.Find(table, options.ClusterColumn);
        Cells = BalanceColumns.Find(table, options.BalanceColumn);
        (Kind, Amounts, string[]? asked) = FindAmounts(table, options);
        Groups = options.GroupBy is null ? [] : table.Many("GroupBy", options.GroupBy, "");
        GoodsListed = IsList(asked, Amounts);
        if (options.Numeraire is { } name)
        {
            Numeraire = FindNumeraire(table, name);
            Amounts = Amounts.Contains(Numeraire) ? Amounts : [.. Amounts, Numeraire];
        }

        Goods = Array.ConvertAll(Amounts, column => GoodNames.Of(column, Kind.ToString()));
        Header = table.Header;
        Place = table.Source.Place;
        if (Goods.Length < 2 || Goods.Distinct(StringComparer.OrdinalIgnoreCase).Count() < Goods.Length)
        {
            throw table.NotFound(
                "the test needs two or more distinct goods, "
                    + $"and -{Kind}Column gives {Wording.List(Amounts.Select(column => column.Name))}"
            );
        }

        if (Kind == AmountKind.Share && Expenditure < 0 && !HasIntercepts)
        {
            throw table.NotFound(
                "shares need total expenditure too, and no column is named 'expenditure'; "
                    + "name it with -ExpenditureColumn"
            );
        }

        int[] otherRoles =
        [
            Expenditure,
            Weight,
            .. Clusters,
            .. Cells,
            .. Groups.Select(group => group.Index),
            .. PeriodColumns.Find(table, options),
        ];
        if (Array.Find(Amounts, column => otherRoles.Contains(column.Index)) is { } twice)
        {
            throw table.Error(
                "AmbiguousColumn",
                $"In '{table.Name}', column {Wording.Quote(twice.Name)} would serve as a good and as something else. "
                    + $"Narrow -{Kind}Column."
            );
        }
    }

    public string[] Header { get; }

    /// <summary>The file, and the worksheet or table in it.</summary>
    public string Place { get; }

    public string PriceParameter { get; }

    public bool HasIntercepts { get; }

    public AmountKind Kind { get; }

    /// <summary>Whether the user named the goods one by one, in their present order.</summary>
    public bool GoodsListed { get; private set; }

    public Column[] Amounts { get; private set; }

    public string[] Goods { get; private set; }

    /// <summary>The one of <see cref="Amounts"/> whose price is 1, if any.</summary>
    public Column? Numeraire { get; }

    /// <summary>The amounts whose prices are in a table.</summary>
    public Column[] PricedAmounts => Array.FindAll(Amounts, column => column != Numeraire);

    public string[] PricedGoods => [.. Goods.Where((_, good) => Amounts[good] != Numeraire)];

    public Column[] Groups { get; }

    public int Expenditure { get; }

    public int Instrument { get; }

    public int Weight { get; }

    public int[] Clusters { get; }

    /// <summary>Those of a balance.</summary>
    public int[] Cells { get; }

    public IEnumerable<int> Numeric => [.. Amounts.Select(column => column.Index), Expenditure, Instrument, Weight];

    /// <summary>The names of the columns that serve, by role.</summary>
    public Dictionary<string, string> Roles()
    {
        (string Role, int Column)[] others =
        [
            ("Expenditure", Expenditure),
            ("Instrument", Instrument),
            ("Weight", Weight),
            .. Clusters.Select(column => ("Cluster", column)),
            .. Cells.Select(column => ("Balance", column)),
            ("Numeraire", Numeraire?.Index ?? -1),
        ];
        return others
            .Where(role => role.Column >= 0)
            .GroupBy(role => role.Role, role => Header[role.Column])
            .Select(names => (names.Key, string.Join(", ", names)))
            .Prepend((Kind.ToString(), string.Join(", ", Amounts.Select(column => column.Name))))
            .ToDictionary();
    }

    /// <summary>
    /// Puts the goods in the order of an earlier table of the same data set, which must have the same roles.
    /// </summary>
    public void Follow(BudgetColumns first, string firstName, Table table)
    {
        int[] places = Array.ConvertAll(first.Goods, good =>
            Array.FindIndex(Goods, own => own.Equals(good, StringComparison.OrdinalIgnoreCase))
        );
        bool sameGoods = !places.Contains(-1) && places.Length == Goods.Length;
        bool sameRoles = Roles().Keys.SequenceEqual(first.Roles().Keys);
        if (!sameGoods || !sameRoles)
        {
            string these = string.Join(", ", Roles().Values);
            string those = string.Join(", ", first.Roles().Values);
            throw table.Error(
                "FilesDiffer",
                $"'{table.Name}' has the columns {these}, but '{firstName}' has {those}. "
                    + "Files that are read together make one data set. "
                    + "To get one for each file, use ForEach-Object { Import-BudgetData $_ }."
            );
        }

        Amounts = Array.ConvertAll(places, place => Amounts[place]);
        Goods = first.Goods;
        GoodsListed &= places.SequenceEqual(places.Order());
    }

    /// <summary>The price column of each good. The numeraire has the index -1.</summary>
    /// <param name="warn">Is told when the user's order and the columns' names disagree.</param>
    /// <param name="sharesNames">Whether the table may name its prices as the households name their amounts.</param>
    public Column[] FindPrices(Table table, string[]? asked, Action<string>? warn, bool sharesNames)
    {
        List<Column> prices = [.. new PricePairing(this, table, asked, warn ?? (_ => { })).Find(sharesNames)];
        if (Numeraire is not null)
        {
            prices.Insert(Array.IndexOf(Amounts, Numeraire), Numeraire with { Index = -1 });
        }

        return [.. prices];
    }

    /// <summary>One of the goods, by its name or its column's, or else a column that becomes one more good.</summary>
    private Column FindNumeraire(Table table, string name)
    {
        bool Is(string own) => own.Equals(name, StringComparison.OrdinalIgnoreCase);

        string[] goods = Array.ConvertAll(Amounts, column => GoodNames.Of(column, Kind.ToString()));
        return Amounts.Where((column, good) => Is(column.Name) || Is(goods[good])).FirstOrDefault()
            ?? table
                .Header.Select((own, index) => new Column(index, own, own))
                .FirstOrDefault(column => Is(column.Name))
            ?? throw table.NotFound($"-Numeraire {Wording.Quote(name)} is none of the goods {Wording.List(goods)}");
    }

    private static (AmountKind Kind, Column[] Columns, string[]? Asked) FindAmounts(
        Table table,
        BudgetImportOptions options
    )
    {
        (AmountKind Kind, string[]? Asked)[] kinds = options.AskedAmounts;
        bool anyAsked = kinds.Any(kind => kind.Asked is not null);
        List<(AmountKind Kind, Column[] Columns, string[]? Asked)> found = [];
        foreach ((AmountKind kind, string[]? asked) in kinds)
        {
            if (anyAsked && asked is null)
            {
                continue;
            }

            Column[] columns = table.Many($"{kind}Column", asked, $"{kind}_*");
            if (columns.Length > 0)
            {
                found.Add((kind, columns, asked));
            }
        }

        return found.Count switch
        {
            1 => found[0],
            0 => throw table.NotFound(
                "no column is named share_<good>, quantity_<good> or spending_<good>; "
                    + "name the goods with -ShareColumn, -QuantityColumn or -SpendingColumn"
            ),
            _ => throw table.Error(
                "AmbiguousColumn",
                $"'{table.Name}' has both {found[0].Kind} and {found[1].Kind} columns. "
                    + $"Choose one kind, with -{found[0].Kind}Column or -{found[1].Kind}Column alone."
            ),
        };
    }

    /// <summary>Whether the columns were named one by one, without wildcards.</summary>
    public static bool IsList(string[]? asked, Column[] found) =>
        asked is not null
        && asked
            .Select(name => name.Trim())
            .SequenceEqual(found.Select(column => column.Name), StringComparer.OrdinalIgnoreCase);
}
