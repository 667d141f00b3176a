using System.Globalization;

namespace RumTest.Reading;

/// <summary>The columns that together name a row's period. There may be none.</summary>
internal sealed class PeriodColumns(Table table, int[] indices, CultureInfo? culture)
{
    private readonly CalendarColumns _calendar = new(table, indices, culture);
    private readonly Dictionary<string, CompoundPeriod> _known = [];

    public int[] Indices => indices;

    public string Names => string.Join(", ", indices.Select(column => table.Header[column]));

    public static PeriodColumns OfHouseholds(Table table, BudgetImportOptions options, CultureInfo? culture) =>
        new(table, Find(table, options), culture);

    /// <summary>Those of a table of households.</summary>
    public static int[] Find(Table table, BudgetImportOptions options)
    {
        if (options.PeriodColumns is { } asked)
        {
            return Named(table, "PeriodColumn", asked);
        }

        int usual = options.PeriodFromPrices ? -1 : table.One("PeriodColumn", null, "period", "year");
        return usual < 0 ? [] : [usual];
    }

    /// <summary>Each name must match one column.</summary>
    public static int[] Named(Table table, string parameter, string[] names) =>
        [.. names.Select(name => table.One(parameter, name)).Distinct()];

    /// <summary>
    /// The period's columns in a table of prices, if the user named them or they are the households' own.
    /// </summary>
    public static int[]? OfPrices(Table table, BudgetImportOptions options)
    {
        string[]? asked = options.PricePeriodColumns;
        if (asked is null && options.PeriodColumns is { } names)
        {
            bool areHereToo = names.All(name => ColumnFinder.Match(table.Header, [name]).Length > 0);
            asked = areHereToo ? names : null;
        }

        return asked is null ? null : Named(table, "PricePeriodColumn", asked);
    }

    public static RumTestException Missing(Table table) =>
        table.NotFound("no column is named 'period' or 'year'; name it with -PeriodColumn");

    /// <summary>The period in several cells of the present row. Null when one is missing.</summary>
    public CompoundPeriod? ReadSeveral(IncompleteRows incomplete)
    {
        string?[] cells = Array.ConvertAll(indices, column => incomplete.Label(table, column));
        if (Array.IndexOf(cells, null) >= 0)
        {
            return null;
        }

        string key = string.Join('\0', cells);
        if (!_known.TryGetValue(key, out CompoundPeriod? period))
        {
            period = _calendar.Join([.. cells.OfType<string>()]);
            _known[key] = period;
        }

        return period;
    }
}
