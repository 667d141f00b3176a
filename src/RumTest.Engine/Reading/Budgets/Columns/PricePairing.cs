namespace RumTest.Reading;

/// <summary>Finds the price column of each good: by name, or by position when the user listed both sets in full.</summary>
internal sealed class PricePairing(BudgetColumns columns, Table table, string[]? asked, Action<string> warn)
{
    private readonly Column[] _amounts = columns.PricedAmounts;
    private readonly string[] _goods = columns.PricedGoods;

    private string GoodsParameter => $"-{columns.Kind}Column";

    private string PricesParameter => $"-{columns.PriceParameter}";

    /// <summary>For the goods other than the numeraire.</summary>
    public Column[] Find(bool sharesNames)
    {
        Column[] prices = table.Many(columns.PriceParameter, asked, "price_*");
        if (prices.Length == 0)
        {
            return (sharesNames ? NamedAfterAmounts() : null) ?? NamedAfterGoods();
        }

        if (
            table.Header == columns.Header
            && Array.Find(prices, price => columns.Numeric.Contains(price.Index)) is { } twice
        )
        {
            throw table.Error(
                "AmbiguousColumn",
                $"In '{table.Name}', column {Wording.Quote(twice.Name)} would serve as a price and as something "
                    + $"else. Narrow {PricesParameter} or {GoodsParameter}."
            );
        }

        bool pricesListed = BudgetColumns.IsList(asked, prices) && prices.Length == _goods.Length;
        string[] priced = Array.ConvertAll(prices, column => GoodNames.Of(column, "price"));
        RefusePricedNumeraire(prices, priced);
        string[] cores = GoodNames.WithoutSharedEnds(_amounts);
        Column[]? byName = Pair(_goods, prices, priced)
            ?? (_goods.Length == 1 && asked is null ? null : Pair(cores, prices, GoodNames.WithoutSharedEnds(prices)));
        if (byName is not null)
        {
            // A number or a letter says too little to overrule even one list in silence.
            bool barelyNamed = cores.All(core => core.Length == 1 || core.All(char.IsDigit));
            if (pricesListed && (columns.GoodsListed || barelyNamed) && !byName.SequenceEqual(prices))
            {
                warn(
                    $"In '{table.Name}', prices are paired with goods by name, not in the order of {PricesParameter}: "
                        + $"{Pairs(byName, good => byName[good] != prices[good])}. If that is right, list them in that "
                        + "order. If your order is right, rename the columns."
                );
            }

            return byName;
        }

        if (!pricesListed || !columns.GoodsListed)
        {
            // q01 goes with p1, unless that would give two goods one price.
            Column[]? byNumber = Pair(Unpadded(_goods), prices, Unpadded(priced))
                ?? Pair(Unpadded(cores), prices, Unpadded(GoodNames.WithoutSharedEnds(prices)));
            return byNumber?.Distinct().Count() == _goods.Length ? byNumber : throw Unpaired(prices, priced);
        }

        WarnOfCrossedNames(prices);
        return prices;
    }

    private static Column[]? Pair(string[] goods, Column[] prices, string[] priced)
    {
        Column[][] matches = Array.ConvertAll(goods, good =>
            prices.Where((_, i) => priced[i].Equals(good, StringComparison.OrdinalIgnoreCase)).ToArray()
        );
        return matches.All(match => match.Length == 1) ? Array.ConvertAll(matches, match => match[0]) : null;
    }

    private static string[] Unpadded(string[] names) =>
        Array.ConvertAll(names, name => string.Join(' ', NameWords.Of(name).Select(word => word.TrimStart('0'))));

    private void RefusePricedNumeraire(Column[] prices, string[] priced)
    {
        string? good = columns.Goods.Except(_goods).FirstOrDefault();
        int place = Array.FindIndex(priced, name => name.Equals(good, StringComparison.OrdinalIgnoreCase));
        if (place >= 0)
        {
            throw table.Error(
                "ConflictingParameters",
                $"In '{table.Name}', the numeraire has a price in column {Wording.Quote(prices[place].Name)}. "
                    + "Leave -Numeraire out, or list the other prices in -PriceColumn."
            );
        }
    }

    private Column[]? NamedAfterAmounts()
    {
        Column[] all = [.. table.Header.Select((name, index) => new Column(index, name, name))];
        return Pair(Array.ConvertAll(_amounts, amount => amount.Name), all, table.Header);
    }

    private Column[] NamedAfterGoods()
    {
        Column[] named = ColumnFinder.Match(table.Header, _goods);
        if (named.Length != _goods.Length || named.Any(IsNamedLikeAnAmount))
        {
            throw table.NotFound(
                "no column is named price_<good>; "
                    + "name the prices with -PriceColumn, or give a table of them with -PricePath or -PriceWorksheet"
            );
        }

        return named;
    }

    private bool IsNamedLikeAnAmount(Column column) =>
        _amounts.Any(amount => amount.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase));

    private void WarnOfCrossedNames(Column[] prices)
    {
        Func<int, int, bool> alike = GoodNames.Likeness(_amounts, prices);
        bool IsCrossed(int good) =>
            !alike(good, good) && Enumerable.Range(0, prices.Length).Any(price => alike(good, price));

        if (Enumerable.Range(0, prices.Length).Any(IsCrossed))
        {
            warn(
                $"In '{table.Name}', prices are paired with goods in the order of your lists, against their names: "
                    + $"{Pairs(prices, IsCrossed)}. Give {GoodsParameter} and {PricesParameter} the same order, "
                    + "or rename the columns if the pairs are right."
            );
        }
    }

    private string Pairs(Column[] prices, Func<int, bool> shown) =>
        string.Join(
            ", ",
            Enumerable
                .Range(0, prices.Length)
                .Where(shown)
                .Select(good => $"{Wording.Quote(_amounts[good].Name)} with {Wording.Quote(prices[good].Name)}")
        );

    private RumTestException Unpaired(Column[] prices, string[] priced)
    {
        string[] unpriced =
        [
            .. _amounts
                .Where((_, good) => !priced.Contains(_goods[good], StringComparer.OrdinalIgnoreCase))
                .Select(column => column.Name),
        ];
        string ifTotal =
            unpriced.Length > 0 && unpriced.Length < _goods.Length
                ? $", without {Wording.List(unpriced)} if that is a total and no good"
                : "";
        Func<int, int, bool> alike = GoodNames.Likeness(_amounts, prices);
        string[] unmentioned =
        [
            .. _amounts
                .Where((_, good) => !Enumerable.Range(0, prices.Length).Any(price => alike(good, price)))
                .Select(column => column.Name),
        ];
        string ifNumeraire =
            unmentioned is [string only] && columns.Numeraire is null && !columns.HasIntercepts
                ? $", or give -Numeraire {Pasted.Name(only)} if its price is 1"
                : "";
        return table.NotFound(
            $"the goods {Wording.List(_goods)} do not each have a price among "
                + $"{Wording.List(prices.Select(column => column.Name))}; "
                + $"list the columns in the same order in {GoodsParameter} and {PricesParameter}{ifTotal}{ifNumeraire}"
        );
    }
}
