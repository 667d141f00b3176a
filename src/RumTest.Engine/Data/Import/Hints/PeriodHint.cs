using System.Text.RegularExpressions;
using RumTest.Data.Import.Periods;

namespace RumTest.Data.Import.Hints;

/// <summary>Works out the parameters under which each period of a table would have one set of prices.</summary>
internal sealed partial class PeriodHint(
    TableSample sample,
    BudgetImportOptions options,
    int[] prices,
    int[] amounts,
    bool hasIntercepts
)
{
    /// <summary>Prices that so many rows share, on average, are those of a market and no unit values.</summary>
    private const int FewestRowsPerBudget = 3;

    private readonly int[] _given = options.PeriodColumns is { } asked
        ? sample.Matching(asked)
        : [.. sample.Matching(["period", "year"]).Take(1)];

    private readonly int[] _groups = sample.Matching(options.GroupBy ?? []);

    /// <param name="name">In lower case, without punctuation.</param>
    public static bool NamesAPerson(string name) => PersonName().IsMatch(name);

    public IEnumerable<string> Find()
    {
        bool hasPeople = sample.Matching([options.ClusterColumn ?? "cluster"]).Length > 0;
        if (options.PeriodFromPrices || options.PriceSummary is not null || hasPeople)
        {
            return [];
        }

        int[] person = [.. People().Where(column => sample.Distinct([column]) < sample.Rows.Count).Take(1)];
        string[] cluster = hasIntercepts && person.Length > 0 ? [$"-ClusterColumn {sample.List(person)}"] : [];
        if (Candidates().FirstOrDefault(FixesPrices) is { } columns)
        {
            return [.. cluster, .. Periods(columns)];
        }

        if (sample.Distinct(prices) * FewestRowsPerBudget <= sample.Rows.Count)
        {
            return [.. cluster, "-PeriodFromPrices" + InsteadOfPeriods()];
        }

        return hasIntercepts ? cluster : Summary();
    }

    /// <param name="good">The column of goods, each of which has its own price.</param>
    public IEnumerable<string> FindForDiary(int good)
    {
        int[]? columns = Candidates().FirstOrDefault(candidate => FixesPrices([.. candidate, good]));
        if (columns is not null)
        {
            return Periods(columns);
        }

        return options.PriceSummary is null ? Summary() : [];
    }

    /// <summary>As a comment, which can be pasted with the rest.</summary>
    private string InsteadOfPeriods() => options.PeriodColumns is null ? "" : " # in place of your -PeriodColumn";

    private int[] People() =>
        sample.IsBare ? [.. sample.Named(_ => true).Except([.. prices, .. amounts])] : sample.Named(NamesAPerson);

    private string[] Periods(int[] columns) =>
        columns.SequenceEqual(_given) ? [] : [$"-PeriodColumn {sample.List(columns)}{InsteadOfPeriods()}"];

    private string[] Summary() =>
        Candidates().FirstOrDefault() is { } columns ? ["-PriceSummary Median", .. Periods(columns)] : [];

    private bool FixesPrices(int[] columns) =>
        sample.Distinct([.. _groups, .. columns]) == sample.Distinct([.. _groups, .. columns, .. prices]);

    /// <summary>A time alone, then with a part of the year, then each of those with a place.</summary>
    private IEnumerable<int[]> Candidates()
    {
        int[] free = [.. sample.Named(_ => true).Except([.. prices, .. amounts, .. _groups, .. _given])];
        int[] parts = Array.FindAll(free, column => CalendarColumns.NamesAPartOfAYear(sample.Names[column]));
        int[] years = Array.FindAll(free, column => CalendarColumns.NamesAYear(sample.Names[column]));
        int[] others = [.. sample.Named(TimeName().IsMatch).Intersect(free)];
        int[][] times =
            _given.Length > 0 ? [_given] : [.. years.Union(others).Union(parts).Select(time => new[] { time })];
        IEnumerable<int[]> finer =
            from time in times
            from part in parts.Union(others).Except(time)
            select (int[])[.. time, part];
        int[][] dates = [.. times, .. finer];
        IEnumerable<int[]> placed =
            from date in dates
            from place in sample.Named(PlaceName().IsMatch).Intersect(free)
            select (int[])[.. date, place];
        const int MostCandidates = 30;
        return dates.Concat(placed).Take(MostCandidates);
    }

    [GeneratedRegex(
        "^((hh|hhld|household|hhold|family|cu|subject|subj|person|participant|respondent)"
            + "(id|no|nr|num|code)?|id|hid|pid|newid)$"
    )]
    private static partial Regex PersonName();

    [GeneratedRegex("^(time|t|date|wave|round|trial|budget|season)$")]
    private static partial Regex TimeName();

    [GeneratedRegex("^(region|state|province|country|city|area|market|district|village|store)(id|code|name)?$")]
    private static partial Regex PlaceName();
}
