using RumTest.Tables;

namespace RumTest.Data.Import;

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
    private readonly string[] _header;
    private bool _goodsListed;

    public BudgetColumns(Table table, BudgetImportOptions options)
    {
        Expenditure = table.One("ExpenditureColumn", options.ExpenditureColumn, "expenditure");
        Instrument = table.Optional("InstrumentColumn", options.InstrumentColumn, "instrument");
        Weight = table.Optional("WeightColumn", options.WeightColumn, "weight");
        Cluster = table.Optional("ClusterColumn", options.ClusterColumn, "cluster");
        (Kind, Amounts, string[]? asked) = FindAmounts(table, options);
        _goodsListed = IsList(asked, Amounts);
        Goods = Array.ConvertAll(Amounts, column => GoodOf(column, Kind.ToString()));
        _header = table.Header;
        if (Goods.Length < 2 || Goods.Distinct(StringComparer.OrdinalIgnoreCase).Count() < Goods.Length)
        {
            throw table.NotFound(
                "the test needs two or more distinct goods, "
                    + $"and -{Kind}Column gives {Wording.List(Amounts.Select(column => column.Name))}"
            );
        }

        if (Kind == AmountKind.Share && Expenditure < 0)
        {
            throw table.NotFound(
                "shares need total expenditure too, and no column is named 'expenditure'; "
                    + "name it with -ExpenditureColumn"
            );
        }

        int[] otherRoles = [Expenditure, Weight, Cluster];
        if (Array.Find(Amounts, column => otherRoles.Contains(column.Index)) is { } twice)
        {
            throw table.Error(
                "AmbiguousColumn",
                $"In '{table.Name}', column {Wording.Quote(twice.Name)} would serve as a good and as something else. "
                    + $"Narrow -{Kind}Column."
            );
        }
    }

    public AmountKind Kind { get; }

    public Column[] Amounts { get; private set; }

    public string[] Goods { get; private set; }

    public int Expenditure { get; }

    public int Instrument { get; }

    public int Weight { get; }

    public int Cluster { get; }

    public IEnumerable<int> Numeric => [.. Amounts.Select(column => column.Index), Expenditure, Instrument, Weight];

    /// <summary>The names of the columns that serve, by role.</summary>
    public Dictionary<string, string> Roles()
    {
        (string Role, int Column)[] single =
        [
            ("Expenditure", Expenditure),
            ("Instrument", Instrument),
            ("Weight", Weight),
            ("Cluster", Cluster),
        ];
        return single
            .Where(role => role.Column >= 0)
            .Select(role => (role.Role, _header[role.Column]))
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
        _goodsListed &= places.SequenceEqual(places.Order());
    }

    /// <summary>
    /// The price column of each good: paired by name, or by position when the user listed both sets in full.
    /// </summary>
    public Column[] FindPrices(Table table, string[]? asked)
    {
        Column[] prices = table.Many("PriceColumn", asked, "price_*");
        if (prices.Length == 0)
        {
            Column[] named = ColumnFinder.Match(table.Header, Goods);
            if (named.Length != Goods.Length || named.Any(IsNamedLikeAnAmount))
            {
                throw table.NotFound(
                    "no column is named price_<good>; "
                        + "name the prices with -PriceColumn, or give a table of them with -PricePath or "
                        + "-PriceWorksheet"
                );
            }

            return named;
        }

        if (table.Header == _header && Array.Find(prices, price => Numeric.Contains(price.Index)) is { } twice)
        {
            throw table.Error(
                "AmbiguousColumn",
                $"In '{table.Name}', column {Wording.Quote(twice.Name)} would serve as a price and as something "
                    + $"else. Narrow -PriceColumn or -{Kind}Column."
            );
        }

        bool bothListed = _goodsListed && IsList(asked, prices) && prices.Length == Goods.Length;
        Column[]? paired = Pair(Goods, prices, Array.ConvertAll(prices, column => GoodOf(column, "price")))
            ?? Pair(WithoutSharedEnds(Amounts), prices, WithoutSharedEnds(prices))
            ?? (bothListed ? prices : null);
        return paired
            ?? throw table.NotFound(
                $"the goods {Wording.List(Goods)} do not each have a price among "
                    + $"{Wording.List(prices.Select(column => column.Name))}; "
                    + $"list the columns in the same order in -{Kind}Column and -PriceColumn"
            );
    }

    private bool IsNamedLikeAnAmount(Column column) =>
        Amounts.Any(amount => amount.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase));

    private static (AmountKind Kind, Column[] Columns, string[]? Asked) FindAmounts(
        Table table,
        BudgetImportOptions options
    )
    {
        (AmountKind Kind, string[]? Asked)[] kinds =
        [
            (AmountKind.Share, options.ShareColumn),
            (AmountKind.Quantity, options.QuantityColumn),
            (AmountKind.Spending, options.SpendingColumn),
        ];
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

    private static bool IsList(string[]? asked, Column[] found) =>
        asked is not null
        && asked
            .Select(name => name.Trim())
            .SequenceEqual(found.Select(column => column.Name), StringComparer.OrdinalIgnoreCase);

    private static string GoodOf(Column column, string kind)
    {
        string name = column.Name;
        bool startsWithKind =
            name.Length > kind.Length + 1 && name.StartsWith(kind, StringComparison.OrdinalIgnoreCase);
        if (startsWithKind && name[kind.Length] is '_' or ' ' or '.' or '-')
        {
            return name[(kind.Length + 1)..];
        }

        string stem = column.Stem.Trim(' ', '_', '.');
        return stem.Length > 0 ? stem : name;
    }

    private static Column[]? Pair(string[] goods, Column[] prices, string[] priced)
    {
        Column[][] matches = Array.ConvertAll(goods, good =>
            prices.Where((_, i) => priced[i].Equals(good, StringComparison.OrdinalIgnoreCase)).ToArray()
        );
        return matches.All(match => match.Length == 1) ? Array.ConvertAll(matches, match => match[0]) : null;
    }

    /// <summary>"wfood" and "wfuel" lose "wf", as "pfood" and "pfuel" lose "pf".</summary>
    private static string[] WithoutSharedEnds(Column[] columns)
    {
        string[] names = Array.ConvertAll(columns, column => column.Name.ToUpperInvariant());
        int start = names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        int end = names.Min(name => CommonSuffixLength(name[start..], names[0][start..]));
        return Array.ConvertAll(names, name => name[start..^end]);
    }

    private static int CommonSuffixLength(string a, string b)
    {
        int length = 0;
        while (length < Math.Min(a.Length, b.Length) && a[^(length + 1)] == b[^(length + 1)])
        {
            length++;
        }

        return length;
    }
}
