using System.Globalization;

namespace RumTest.Data;

/// <summary>
/// Puts periods in the order of time by the years, numbers and words in their names. The file's order only settles
/// which of several readings is meant. Failing that, the order is that of the names, with a doubt.
/// </summary>
/// <param name="names">As they came in the file.</param>
/// <param name="byName">Their labels, sorted as text or as numbers.</param>
internal sealed class PeriodOrder(PeriodName[] names, string[] byName, CultureInfo? culture)
{
    private static readonly Comparer<int[]> ByParts = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    private readonly string[] _inFile = Array.ConvertAll(names, name => name.Label);
    private readonly HashSet<string> _sharedWords =
    [
        .. names.Take(1).SelectMany(first => first.Words).Where(word => names.All(name => name.Words.Contains(word))),
    ];

    /// <summary>How a warning about a doubtful order goes on after naming the place.</summary>
    public static string Doubt(string[] labels) =>
        $"the names of the periods give no certain order, and windows will follow this one: {Wording.List(labels)}. "
        + "If it is wrong, name the periods by numbers or dates with the full year, such as 2001 or 2001Q3.";

    public (string[] Labels, bool Certain) Find()
    {
        if (names.Length < 2)
        {
            return (byName, true);
        }

        string[] words = [.. names.SelectMany(OwnWords).Distinct()];
        PeriodWords[] readings = words.Length == 0 ? [new(_ => 0)] : PeriodWords.Covering(words, culture);
        Func<PeriodName, int>? fullYear = names.All(name => name.FullYear >= 0)
            ? name => name.Numbers[name.FullYear]
            : null;
        bool partlyWorded = words.Length > 0 && names.Any(name => !OwnWords(name).Any());
        if (readings.Length == 0 || partlyWorded)
        {
            return (byName, IsFileOrder(byName) && (fullYear is null || Rises(fullYear)));
        }

        bool partsOfYear = readings[0].DividesYear || _sharedWords.Any(PeriodWords.IsUnit);
        if (fullYear is not null)
        {
            return ByYear(fullYear, readings, partsOfYear);
        }

        int column = ShortYearColumn(partsOfYear, hasWords: words.Length > 0);
        if (column >= 0)
        {
            return ByShortYear(column, readings, partsOfYear);
        }

        return words.Length == 0 ? (byName, true) : ByWords(readings[0]);
    }

    private IEnumerable<string> OwnWords(PeriodName name) => name.Words.Where(word => !_sharedWords.Contains(word));

    private bool IsFileOrder(string[] labels) => labels.SequenceEqual(_inFile);

    /// <summary>Whether the order by name never goes back a year.</summary>
    private bool Rises(Func<PeriodName, int> year)
    {
        Dictionary<string, int> yearOf = names.ToDictionary(name => name.Label, year);
        int[] years = Array.ConvertAll(byName, label => yearOf[label]);
        return years.SequenceEqual(years.Order());
    }

    private string[] Sorted(Func<PeriodName, int[]> parts)
    {
        Dictionary<string, int[]> partsOf = names.ToDictionary(name => name.Label, parts);
        return [.. byName.OrderBy(label => partsOf[label], ByParts)];
    }

    private int[] Ranks(PeriodName name, PeriodWords words) => [.. OwnWords(name).Select(words.RankOf)];

    private (string[], bool) ByYear(Func<PeriodName, int> year, PeriodWords[] readings, bool partsOfYear)
    {
        string[][] orders = Array.ConvertAll(readings, words => Sorted(name => [year(name), .. Ranks(name, words)]));
        if (Array.Find(orders, IsFileOrder) is { } confirmed)
        {
            return (confirmed, true);
        }

        // The 1 of "region 1 2001" need not be a part of the year.
        if (!partsOfYear && !Rises(year))
        {
            return (byName, false);
        }

        return (orders[0], orders[0].SequenceEqual(orders[^1]));
    }

    /// <summary>Which of the numbers in every name is a year of two digits, or -1.</summary>
    private int ShortYearColumn(bool partsOfYear, bool hasWords)
    {
        int count = names.Min(name => name.Numbers.Length);
        int[] columns = [.. Enumerable.Range(0, count).Where(i => names.All(name => name.Digits[i].Length <= 2))];
        foreach (int column in columns)
        {
            if (Years(column) is { MayTurn: true, Start: >= 50 })
            {
                return column;
            }
        }

        // As in "Qtr 3 01", "Spring 98" and "3/01". The 12 of "week 1 trial 12" is no year.
        bool onlyUnits = _sharedWords.All(PeriodWords.IsUnit) && _sharedWords.Count <= 1;
        bool yearIsLast = count == (hasWords ? 1 : 2) && columns.Length == count;
        bool likely = partsOfYear ? onlyUnits : _sharedWords.Count == 0 && !hasWords;
        if (!likely || !yearIsLast || names.Any(name => name.Digits[count - 1].Length != 2))
        {
            return -1;
        }

        return count == 1 || names.Any(name => name.Digits[0].Length == 1) ? count - 1 : -1;
    }

    private PeriodCycle Years(int column) => new(names.Select(name => name.Numbers[column]), PeriodCycle.Century);

    private (string[], bool) ByShortYear(int column, PeriodWords[] readings, bool partsOfYear)
    {
        PeriodCycle years = Years(column);
        int start = years.MayTurn ? years.Start : 0;
        bool hasYearZero = names.Any(name => name.Digits[column] == "00");

        // Without one of these signs, the 99 of 1, 2, 3, 99 may be a code.
        bool surelyYears = partsOfYear || (years.MayTurn && (years.TurnsEvenly || hasYearZero));
        return ByYear(name => years.Since(start, name.Numbers[column]), readings, surelyYears);
    }

    private (string[], bool) ByWords(PeriodWords words)
    {
        string[] ranked = Sorted(name => Ranks(name, words));
        if (ranked.SequenceEqual(byName) && words.Cycle == 0)
        {
            return (byName, true);
        }

        if (names.Any(name => name.Numbers.Length > 0))
        {
            // In "1 pre" and "week 2 Monday" the number may count for more than the word.
            string[] numbersFirst = Sorted(name => [.. name.Numbers, .. Ranks(name, words)]);
            if (!numbersFirst.SequenceEqual(ranked))
            {
                string[]? confirmed = Array.Find([ranked, numbersFirst], IsFileOrder);
                return (confirmed ?? byName, confirmed is not null);
            }
        }

        return words.Cycle == 0 ? (ranked, true) : AroundCycle(words, ranked);
    }

    /// <summary>November to February runs into the next year, if the file has them so.</summary>
    private (string[], bool) AroundCycle(PeriodWords words, string[] ranked)
    {
        var cycle = new PeriodCycle(names.Select(name => Ranks(name, words)[0]), words.Cycle);
        int start = Ranks(names[0], words)[0];
        string[] turned = Sorted(name => [cycle.Since(start, Ranks(name, words)[0])]);
        if (cycle.CanStartAt(start) && IsFileOrder(turned))
        {
            return (turned, true);
        }

        return (ranked, !cycle.MayTurn);
    }
}
