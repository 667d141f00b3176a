using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Sorts a header into series of numbered columns, such as x1 to x25, and columns that stand alone.</summary>
internal sealed partial class NumberedNames
{
    private const string Period = "period";
    private const string Cluster = "cluster";

    /// <param name="isAsked">Whether a series is wanted, by its name. Only those series make rounds.</param>
    public NumberedNames(Table wide, Func<string, bool> isAsked)
    {
        List<Member> members = [];
        for (int column = 0; column < wide.Header.Length; column++)
        {
            if (Numbered().Match(wide.Header[column]) is { Success: true } match)
            {
                long number = long.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
                members.Add(new Member(column, match.Groups["stem"].Value, number));
            }
        }

        IGrouping<string, Member>[] series =
        [
            .. members.GroupBy(member => member.Stem, StringComparer.OrdinalIgnoreCase).Where(same => same.Count() > 1),
        ];
        if (series.Length == 0)
        {
            throw wide.NotFound("-NumberedColumns finds no columns that differ in a last number, as x1 and x2 do");
        }

        IGrouping<string, Member>[] asked = Array.FindAll(series, same => isAsked(same.Key));
        asked = asked.Length > 0 ? asked : series;
        series = Array.FindAll(series, same => asked.Contains(same) || IsHarmless(wide, same));
        Alone = wide.Besides(series.SelectMany(same => same).Select(member => member.Column));
        Numbers = [.. asked.SelectMany(same => same).Select(member => member.Number).Distinct().Order()];
        Series = Array.ConvertAll(series, same => ColumnsByNumber(wide, same));
        Asked = Array.ConvertAll(asked, same => Array.IndexOf(series, same));

        string[] aloneNames = Array.ConvertAll(Alone, column => wide.Header[column]);
        string[] newNames = [Period, .. series.Select(same => same.Key)];
        HashSet<string> taken = new(aloneNames, StringComparer.OrdinalIgnoreCase);
        if (Array.Find(newNames, name => !taken.Add(name)) is { } clash)
        {
            throw wide.Error(
                "AmbiguousColumn",
                $"In '{wide.Name}', -NumberedColumns would make a second column named {Wording.Quote(clash)}. "
                    + "Rename the one that is there."
            );
        }

        Header = taken.Contains(Cluster) ? [.. aloneNames, .. newNames] : [.. aloneNames, .. newNames, Cluster];
    }

    /// <summary>The columns that stand alone, the period, each series, and a cluster if the table had none.</summary>
    public string[] Header { get; }

    /// <summary>The wide table's columns that are in no series.</summary>
    public int[] Alone { get; }

    /// <summary>The numbers that any series that was asked for has, rising.</summary>
    public long[] Numbers { get; }

    /// <summary>For each series, the wide table's column by its number.</summary>
    public Dictionary<long, int>[] Series { get; }

    /// <summary>The places in <see cref="Series"/> of those that were asked for.</summary>
    public int[] Asked { get; }

    /// <summary>The name without its last number.</summary>
    public static string StemOf(string name) =>
        Numbered().Match(name) is { Success: true } match ? match.Groups["stem"].Value : name;

    /// <summary>Whether a series can be one column without a clash of names or numbers.</summary>
    private static bool IsHarmless(Table wide, IGrouping<string, Member> series) =>
        !wide.Header.Contains(series.Key, StringComparer.OrdinalIgnoreCase)
        && series.DistinctBy(member => member.Number).Count() == series.Count();

    private static Dictionary<long, int> ColumnsByNumber(Table wide, IEnumerable<Member> series)
    {
        Dictionary<long, int> columns = [];
        foreach (Member member in series)
        {
            if (!columns.TryAdd(member.Number, member.Column))
            {
                string names = Wording.List([wide.Header[columns[member.Number]], wide.Header[member.Column]]);
                throw wide.Error(
                    "AmbiguousColumn",
                    $"In '{wide.Name}', the columns {names} have the same name and number. Rename one."
                );
            }
        }

        return columns;
    }

    [GeneratedRegex(@"^(?<stem>.*\p{L}.*?)[-_. ]?(?<![0-9])(?<number>[0-9]{1,15})$")]
    private static partial Regex Numbered();

    private sealed record Member(int Column, string Stem, long Number);
}
