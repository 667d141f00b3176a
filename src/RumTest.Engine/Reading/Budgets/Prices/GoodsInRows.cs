using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>
/// A table of prices that names its goods down a column, as statistical offices publish them: with the periods across,
/// or with a row for each period and good.
/// </summary>
internal sealed partial class GoodsInRows
{
    /// <summary>A column with more names than this is no list of goods, and is not searched to its end.</summary>
    private const int MostNames = 10_000;

    private static readonly string[] UsualPeriods =
    [
        "period",
        "year",
        "date",
        "quarter",
        "month",
        "time",
        "time_period",
    ];
    private static readonly string[] ValueNames = ["price", "value", "cpi", "index", "obs_value", "price_index"];
    private static readonly string[] GoodNames = ["good", "item", "product", "commodity", "category", "series"];

    private readonly BudgetImportOptions _options;
    private readonly int _goodColumn;

    /// <summary>All that the column names, in order.</summary>
    private readonly string[] _listed;

    /// <summary>Those among them that are asked for. Other rows may hold anything.</summary>
    private readonly string[] _wanted;

    private readonly bool _hasRowPerPeriod;

    private GoodsInRows(
        BudgetImportOptions options,
        int goodColumn,
        string[] listed,
        string[] wanted,
        bool hasRowPerPeriod
    )
    {
        _options = options;
        _goodColumn = goodColumn;
        _listed = listed;
        _wanted = wanted;
        _hasRowPerPeriod = hasRowPerPeriod;
    }

    /// <summary>Words such as "index" are left out, as a column of units may hold them.</summary>
    public static TableShape Shape(BudgetImportOptions options) =>
        TableShape.Of(
            [.. GoodNames, "price"],
            [.. options.PricePeriodColumns ?? options.PeriodColumns ?? [], .. UsualPeriods]
        );

    /// <summary>Null when no column looks like a list of goods.</summary>
    /// <param name="names">Patterns for the names of the goods.</param>
    public static GoodsInRows? Find(Table table, string[] names, BudgetImportOptions options)
    {
        Dictionary<string, int>[] texts = TextsByColumn(table);
        Column[][] matches = Array.ConvertAll(texts, column => ColumnFinder.Match([.. column.Keys], names));
        int column = Enumerable.Range(0, texts.Length).MaxBy(at => matches[at].Length);
        if (matches[column].Length == 0)
        {
            column = ColumnFinder.Match(table.Header, GoodNames).FirstOrDefault()?.Index ?? -1;
        }

        if (column < 0 || texts[column].Count == 0)
        {
            return null;
        }

        string[] wanted = Array.ConvertAll(matches[column], match => match.Name);
        bool repeats = wanted.Any(good => texts[column][good] > 1);
        bool hasRowPerPeriod = repeats && table.Header.Count(LooksLikeAPeriod) < 2;
        return new GoodsInRows(options, column, [.. texts[column].Keys], wanted, hasRowPerPeriod);
    }

    public PriceTable Read(Table table, IReadOnlyList<string> goods, TableOptions form, RunContext context)
    {
        if (_wanted.Length < goods.Count)
        {
            throw table.Error(
                "PriceNotFound",
                $"In '{table.Name}', "
                    + $"column {Wording.Quote(table.Header[_goodColumn])} names the goods {Wording.List(_listed)}, "
                    + $"but the households have {Wording.List(goods)}. Give them the same names, "
                    + "or list the households' columns and these names, in -PriceColumn, in the same order."
            );
        }

        int[] groups = [.. ColumnFinder.Match(table.Header, _options.GroupBy ?? []).Select(column => column.Index)];
        int[] periods = _hasRowPerPeriod ? PeriodsDown(table, groups) : [];
        int[] keys = [.. periods, .. groups];
        int[] priceColumns = _hasRowPerPeriod ? [ValueColumn(table, keys)] : PeriodsAcross(table, groups);
        string[] keyNames = Array.ConvertAll(keys, column => table.Header[column]);
        var rows = new PricesByPeriod(
            table,
            _hasRowPerPeriod ? keyNames : ["the header", .. keyNames],
            _wanted,
            _options
        );
        table.ExpectNumbers(priceColumns);
        while (table.Next())
        {
            int good = Array.IndexOf(_wanted, table.Label(_goodColumn));
            foreach (int column in good < 0 ? [] : priceColumns)
            {
                Cell[] key = Array.ConvertAll(keys, rows.KeyIn);
                rows.Add(_hasRowPerPeriod ? key : [PeriodNamed(table.Header[column]), .. key], good, column);
            }
        }

        rows.RequireComplete(context);

        // With a row per period, -PriceColumn may name the one column of prices, and then says nothing of the goods.
        string[]? asked = _options.AskedPrices;
        bool namesGoods = asked is not null && ColumnFinder.Match(_wanted, asked).Length >= Math.Min(2, goods.Count);
        return new PriceTable(
            new Table(rows, rows.Header, form, context),
            table,
            namesGoods ? asked : null,
            PeriodColumns: [.. Enumerable.Range(0, Math.Max(1, periods.Length))]
        );
    }

    /// <summary>Per column, how often each text that is no number comes in it.</summary>
    private static Dictionary<string, int>[] TextsByColumn(Table table)
    {
        Dictionary<string, int>[] texts = [.. table.Header.Select(_ => new Dictionary<string, int>())];
        while (table.Next())
        {
            for (int column = 0; column < texts.Length && column < table.CellCount; column++)
            {
                string text = Spelling.Composed(table[column].Text ?? "");
                if (text.Length > 0 && texts[column].Count < MostNames && !new NumberText(text).IsNumber)
                {
                    texts[column][text] = texts[column].GetValueOrDefault(text) + 1;
                }
            }
        }

        return texts;
    }

    private static bool LooksLikeAPeriod(string name) => name.Any(char.IsAsciiDigit);

    /// <summary>R and Stata allow no name that starts with a digit, so they put letters before it.</summary>
    private static Cell PeriodNamed(string heading) => Cell.Of(LettersBeforeAPeriod().Replace(heading, ""));

    [GeneratedRegex(
        @"^(x|y|yr|year|p|price|cpi|value)?_?(?=\d)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LettersBeforeAPeriod();

    /// <summary>Columns of codes, units or notes have no digit in their names, where those of periods do.</summary>
    private int[] PeriodsAcross(Table table, int[] groups)
    {
        int[] others = Others(table, [_goodColumn, .. groups]);
        int[] numbered = Array.FindAll(others, column => LooksLikeAPeriod(table.Header[column]));
        return numbered.Length > 0 ? numbered : others;
    }

    private int[] PeriodsDown(Table table, int[] groups)
    {
        if (PeriodColumns.OfPrices(table, _options) is { } named)
        {
            return named;
        }

        int[] prices =
        [
            .. ColumnFinder.Match(table.Header, _options.AskedPrices ?? ValueNames).Select(column => column.Index),
        ];
        return Others(table, [_goodColumn, .. groups, .. prices]) is [int only]
            ? [only]
            : [table.Required("PricePeriodColumn", null, UsualPeriods)];
    }

    private int ValueColumn(Table table, int[] keys)
    {
        if (Others(table, [_goodColumn, .. keys]) is [int only])
        {
            return only;
        }

        string? asked = _options.AskedPrices?.FirstOrDefault(name =>
            ColumnFinder.Match(table.Header, [name]).Length > 0
        );
        return table.Required("PriceColumn", asked, ValueNames);
    }

    private static int[] Others(Table table, params int[] taken) =>
        [.. Enumerable.Range(0, table.Header.Length).Except(taken).Where(column => table.Header[column].Length > 0)];
}
