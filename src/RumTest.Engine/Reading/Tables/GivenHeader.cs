using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>The names that the user gives to a table's columns, and whether they suit it.</summary>
internal static partial class GivenHeader
{
    private const int MostNames = 100_000;

    /// <summary>The names, with each range such as x1..25 written out.</summary>
    public static string[] Expand(string[] given)
    {
        string[] names = [.. given.SelectMany(name => NamesIn(name.Trim())).Take(MostNames + 1)];
        if (names.Length > MostNames)
        {
            throw Invalid($"-Header has more than {MostNames:N0} names, the limit. Check its ranges.");
        }

        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        if (Array.Find(names, name => name.Length > 0 && !seen.Add(name)) is { } twice)
        {
            throw Invalid($"-Header has the name {Wording.Quote(twice)} twice. Give each column a name of its own.");
        }

        return names;
    }

    /// <summary>How to name so many columns, as an example.</summary>
    public static string Advice(int width)
    {
        string example = width > 3 ? $"v1..{width}" : string.Join(',', Enumerable.Range(1, width).Select(n => $"v{n}"));
        return $"Give {Wording.Count(width, "name")}, as in -Header {example}.";
    }

    /// <summary>Checks names that replace a format's own.</summary>
    public static void RequireFit(string[] names, RowSource source, string[] own)
    {
        if (names.Length != own.Length)
        {
            throw WrongWidth(names, source, own.Length);
        }
    }

    /// <summary>Checks names against the first rows of a table that should have none.</summary>
    public static void RequireFit(string[] names, RowSource source, TableHead head)
    {
        if (!head.HasWidth(names.Length))
        {
            throw WrongWidth(names, source, head.FilledWidth);
        }

        if (StartsWithNames(names, head.Body))
        {
            string first = Wording.List(head.Body[0].Where(cell => !cell.IsEmpty).Select(cell => cell.ToString()));
            throw new RumTestException(
                Fault.InvalidArgument,
                "HeaderTwice",
                $"{source.Place} starts with names of its own: {first}. -Header is for a table that has none, "
                    + "and would take them for data. Leave it out, or delete that row.",
                source.Name
            );
        }
    }

    /// <summary>Whether the first row repeats the given names, or has words above columns of numbers.</summary>
    private static bool StartsWithNames(string[] names, Cell[][] rows)
    {
        Cell[] first = rows[0];
        int repeated = names.Zip(first).Count(pair => new NamePattern(pair.First).IsExactly(pair.Second.ToString()));
        if (Array.Exists(first, TableHead.IsNumber))
        {
            return false;
        }

        return 2 * repeated > names.Length || Enumerable.Range(0, first.Length).Any(HeadsNumbers);

        bool HeadsNumbers(int column)
        {
            Cell[] below =
            [
                .. rows.Skip(1).Where(row => column < row.Length).Select(row => row[column]).Where(HasValue),
            ];
            bool isWord = HasValue(first[column]) && first[column].ToString().Any(char.IsLetter);
            return isWord && below.Length > 0 && Array.TrueForAll(below, TableHead.IsNumber);
        }

        static bool HasValue(Cell cell) => !MissingValues.IsMissingNumber(cell.ToString());
    }

    private static IEnumerable<string> NamesIn(string name)
    {
        if (NameRange().Match(name) is not { Success: true } range)
        {
            return [name];
        }

        string firstDigits = range.Groups["first"].Value;
        int first = int.Parse(firstDigits, CultureInfo.InvariantCulture);
        int last = int.Parse(range.Groups["last"].ValueSpan, CultureInfo.InvariantCulture);
        if (last < first)
        {
            throw Invalid($"In -Header, the range {Wording.Quote(name)} runs backwards. Write it as in x1..25.");
        }

        string stem = range.Groups["stem"].Value;
        return Enumerable
            .Range(first, last - first + 1)
            .Select(number => stem + number.ToString(CultureInfo.InvariantCulture).PadLeft(firstDigits.Length, '0'));
    }

    private static RumTestException Invalid(string message) => new(Fault.InvalidArgument, "InvalidHeader", message);

    private static RumTestException WrongWidth(string[] names, RowSource source, int width) =>
        new(
            Fault.InvalidArgument,
            "HeaderWidth",
            $"-Header has {Wording.Count(names.Length, "name")}, but '{source.Name}' has "
                + $"{Wording.Count(width, "column")}, read as {source.Form}. {Advice(width)}",
            source.Name
        );

    [GeneratedRegex(@"^(?<stem>.*?)(?<first>[0-9]{1,9})\.\.(\k<stem>)?(?<last>[0-9]{1,9})$")]
    private static partial Regex NameRange();
}
