using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Looks for counts among the unused columns, when each row is read as one choice.</summary>
/// <param name="weightsAreSettled">Whether the user has said which column holds weights, or that none does.</param>
internal sealed partial class IgnoredCounts(Table table, ChoiceColumns columns, bool weightsAreSettled)
{
    private const int MostRows = 5000;
    private const int MostColumns = 50;

    private readonly int[] _unused =
    [
        .. columns
            .UnusedIndices.Where(column => table.Header[column].Length > 0)
            .Where(column => !weightsAreSettled || !IsNamedAsWeights(table.Header[column]))
            .Take(MostColumns),
    ];
    private readonly List<Row> _rows = [];

    public bool IsFull => _rows.Count >= MostRows || _unused.Length == 0;

    public void Note(string group, string cluster, string menu, string choice)
    {
        if (!IsFull)
        {
            _rows.Add(new Row((group, cluster, menu), choice, Array.ConvertAll(_unused, table.Peek)));
        }
    }

    /// <param name="hasRepeats">Whether some menu and choice came twice in one group and cluster.</param>
    public void Conclude(bool hasRepeats, RunContext context)
    {
        bool tabulated = !hasRepeats && _rows.DistinctBy(row => row.Menu).Count() < _rows.Count;
        int[] places = [.. Enumerable.Range(0, _unused.Length)];
        int[] found = Array.FindAll(places, IsNamedAsCounts);
        if (found.Length == 0 && tabulated)
        {
            found = Array.FindAll(places, BehavesAsCounts);
        }

        if (found.Length > 0)
        {
            string names = string.Join(" or ", found.Take(5).Select(place => Wording.Quote(NameAt(place))));
            context.Warn(
                $"In '{table.Name}', each row is read as one choice, although column {names} looks like counts. "
                    + "Name it with -CountColumn, or give -CountColumn '' if there are no counts."
                    + (found.Select(NameAt).Any(IsNamedAsWeights) ? " Name survey weights with -WeightColumn." : "")
            );
        }
    }

    private static bool IsNamedAsWeights(string name) =>
        NameWords.Joined(name) is "weight" or "weights" or "wgt" or "wt";

    /// <summary>Rows, trials and people are numbered in steps of one, perhaps starting again.</summary>
    private static bool IsNumbering(double[] values)
    {
        int steps = values.Zip(values.Skip(1)).Count(pair => pair.Second == pair.First + 1);
        bool orderly = values
            .Zip(values.Skip(1))
            .All(pair => pair.Second - pair.First is 0 or 1 || pair.Second == values[0]);
        bool shuffled = values.Length > 3 && values.Order().SequenceEqual(values.Select((_, row) => row + 1.0));
        return (orderly && steps > 0) || shuffled;
    }

    private string NameAt(int place) => table.Header[_unused[place]];

    private double[] ValuesAt(int place) => [.. _rows.Select(row => row.Values[place]).Where(double.IsFinite)];

    private bool IsNamedAsCounts(int place)
    {
        string name = NameWords.Joined(NameAt(place));
        double[] values = ValuesAt(place);
        if (values.Any(value => value < 0) || values.All(value => value == 1))
        {
            return false;
        }

        return CountName().IsMatch(name) || (CountOrNumberName().IsMatch(name) && !IsNumbering(values));
    }

    private bool BehavesAsCounts(int place)
    {
        double[] values = ValuesAt(place);
        bool whole = 2 * values.Length > _rows.Count && values.All(value => value >= 0 && double.IsInteger(value));
        if (!whole || IsNumbering(values) || NameWords.Of(NameAt(place)).Any(OrdinaryWord().IsMatch))
        {
            return false;
        }

        bool describesMenu = IsFixedBy(row => row.Menu, place);
        bool describesChoice =
            _rows.DistinctBy(row => row.Choice).Count() < _rows.Count && IsFixedBy(row => row.Choice, place);
        return !describesMenu && !describesChoice;
    }

    private bool IsFixedBy<TKey>(Func<Row, TKey> key, int place) =>
        _rows.GroupBy(key, row => row.Values[place]).All(same => same.Distinct().Count() == 1);

    [GeneratedRegex(
        "^(counts?|cnt|f?freqs?|frequency|frequencies|votes|tally|anzahl|häufigkeit|haeufigkeit|effectifs?|fréquence|"
            + "frecuencia|aantal|fweight|(choice|vote)counts?|(n|num|number|no|count|times)(of)?(obs|chosen|choices|votes|times))$"
    )]
    private static partial Regex CountName();

    [GeneratedRegex("^(nn?|num|number|nb|nombre|total|weights?|wgt|wt)$")]
    private static partial Regex CountOrNumberName();

    [GeneratedRegex(
        "^((hh|p|subj|subject|resp|case|user)?id|index|row|code|subject|subj|participant|respondent|person|household|"
            + "age|income|wage|sex|gender|female|male|educ|education|trial|round|period|wave|year|month|day|date|session|"
            + "block|order|position|rank|rating|confidence|rt|ms|time|seconds|duration|price|cost|payoff|size|"
            + "treatment|condition|group)$"
    )]
    private static partial Regex OrdinaryWord();

    private sealed record Row((string Group, string Cluster, string Text) Menu, string Choice, double[] Values);
}
