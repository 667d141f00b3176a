using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>Finds the price column of each good: by name, or by position when the user listed both sets in full.</summary>
internal sealed class PricePairing(BudgetColumns columns, Table table, string[]? asked, Action<string> warn)
{
    private string GoodsParameter => $"-{columns.Kind}Column";

    private string PricesParameter => $"-{columns.PriceParameter}";

    public Column[] Find()
    {
        Column[] prices = table.Many(columns.PriceParameter, asked, "price_*");
        if (prices.Length == 0)
        {
            return NamedAfterGoods();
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

        bool pricesListed = BudgetColumns.IsList(asked, prices) && prices.Length == columns.Goods.Length;
        string[] priced = Array.ConvertAll(prices, column => GoodNames.Of(column, "price"));
        string[] cores = GoodNames.WithoutSharedEnds(columns.Amounts);
        Column[]? byName = Pair(columns.Goods, prices, priced)
            ?? Pair(cores, prices, GoodNames.WithoutSharedEnds(prices));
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
            throw Unpaired(prices, priced);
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

    private Column[] NamedAfterGoods()
    {
        Column[] named = ColumnFinder.Match(table.Header, columns.Goods);
        if (named.Length != columns.Goods.Length || named.Any(IsNamedLikeAnAmount))
        {
            throw table.NotFound(
                "no column is named price_<good>; "
                    + "name the prices with -PriceColumn, or give a table of them with -PricePath or -PriceWorksheet"
            );
        }

        return named;
    }

    private bool IsNamedLikeAnAmount(Column column) =>
        columns.Amounts.Any(amount => amount.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase));

    private void WarnOfCrossedNames(Column[] prices)
    {
        Func<int, int, bool> alike = GoodNames.Likeness(columns.Amounts, prices);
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
                .Select(good => $"{Wording.Quote(columns.Amounts[good].Name)} with {Wording.Quote(prices[good].Name)}")
        );

    private RumTestException Unpaired(Column[] prices, string[] priced)
    {
        string[] unpriced =
        [
            .. columns
                .Amounts.Where((_, good) => !priced.Contains(columns.Goods[good], StringComparer.OrdinalIgnoreCase))
                .Select(column => column.Name),
        ];
        string ifTotal =
            unpriced.Length > 0 && unpriced.Length < columns.Goods.Length
                ? $", without {Wording.List(unpriced)} if that is a total and no good"
                : "";
        return table.NotFound(
            $"the goods {Wording.List(columns.Goods)} do not each have a price among "
                + $"{Wording.List(prices.Select(column => column.Name))}; "
                + $"list the columns in the same order in {GoodsParameter} and {PricesParameter}{ifTotal}"
        );
    }
}
