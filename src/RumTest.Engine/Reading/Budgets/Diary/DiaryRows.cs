namespace RumTest.Reading;

/// <summary>A diary as one row per household and a column per good. A row's line is the household's first.</summary>
internal sealed class DiaryRows : RowSource
{
    private const string AmountMark = " (amount)";
    private const string PriceMark = " (price)";

    private readonly DiaryReader _diary;
    private readonly string[] _goods;
    private readonly string[] _priced;
    private readonly BudgetImportOptions _options;
    private readonly bool _hasPeriods;
    private Cell[] _cells = [];
    private int _row = -1;

    /// <param name="goods">Those of all the diaries of the data set.</param>
    public DiaryRows(DiaryReader diary, string[] goods, BudgetImportOptions options, bool oneOfSeveral)
        : base(diary.Table.Name)
    {
        _diary = diary;
        _goods = goods;
        _options = options;
        _hasPeriods = diary.Columns.HasPeriods || (oneOfSeveral && !options.PeriodFromPrices);
        _priced =
            diary.Columns.Price < 0
                ? []
                : Array.FindAll(goods, good => !good.Equals(options.Numeraire, StringComparison.OrdinalIgnoreCase));
        if (_hasPeriods && diary.Columns.Clusters.Length == 0)
        {
            diary.Prices.RequireCommon();
        }

        Header =
        [
            .. diary.Columns.Carried.Select(column => diary.Table.Header[column]),
            .. goods.Select(good => good + AmountMark),
            .. _priced.Select(good => good + PriceMark),
        ];
    }

    public override string Form => $"{_diary.Table.Form}, a row per household and good";

    public override string[] Header { get; }

    public override string Place => _diary.Table.Source.Place;

    public override string LineNoun => _diary.Table.Source.LineNoun;

    public override long Line => _diary.Households[_row].Line;

    public override int Count => Header.Length;

    public override Cell this[int column] => _cells[column];

    /// <summary>The options that read these rows. Prices beside the goods are no longer logarithms.</summary>
    public static BudgetImportOptions OptionsFor(DiaryColumns columns, BudgetImportOptions options)
    {
        string[] amounts = ["*" + AmountMark];
        bool hasPrices = columns.Price >= 0;
        return options with
        {
            ShareColumn = columns.Kind == AmountKind.Share ? amounts : null,
            QuantityColumn = columns.Kind == AmountKind.Quantity ? amounts : null,
            SpendingColumn = columns.Kind == AmountKind.Spending ? amounts : null,
            PriceColumn = hasPrices ? ["*" + PriceMark] : options.PriceColumn,
            LogPrice = options.LogPrice && !hasPrices,
        };
    }

    protected override bool Advance()
    {
        if (_row + 1 >= _diary.Households.Length)
        {
            return false;
        }

        _row++;
        DiaryHousehold household = _diary.Households[_row];
        Dictionary<string, Purchase> totals = household.Totals(_diary.Columns.Kind);
        _cells =
        [
            .. _diary.Columns.Carried.Select(column => household.Cells[column]),
            .. _goods.Select(good => Cell.Of(totals.GetValueOrDefault(good).Amount)),
            .. _priced.Select(good => PriceOf(household, good, totals.GetValueOrDefault(good).Price)),
        ];
        return true;
    }

    protected override void Restart() => _row = -1;

    private Cell PriceOf(DiaryHousehold household, string good, double paid)
    {
        if (paid > 0)
        {
            return Cell.Of(paid);
        }

        return _options.PriceSummary is null ? Cell.Of(_diary.Prices.Faced(household, good, _hasPeriods)) : Cell.Empty;
    }
}
