using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Tells the columns of numbers from those of names, by the first rows of a table.</summary>
internal static partial class ColumnKinds
{
    private const int MostRows = 1000;
    private const int MostCells = 200_000;

    /// <summary>A double holds every whole number of so many digits.</summary>
    private const int ExactDigits = 15;

    /// <summary>For each column, whether it holds numbers. The table is left where it was.</summary>
    public static bool[] AreNumbers(Table table, TableOptions options, CancellationToken cancellation)
    {
        List<Cell>[] sample = Sample(table, cancellation);
        List<Cell>[] columns = Array.ConvertAll(sample, cells => cells.FindAll(cell => !IsMissing(cell)));
        bool[] areNumbers =
        [
            .. columns.Select((cells, i) => HoldsNumbers(cells) && !HoldsMenus(table.Header[i], sample[i], sample)),
        ];
        if (options.Culture is not null)
        {
            return areNumbers;
        }

        // Among decimal points a column of the likes of 1,2 holds lists, and the other way round it holds codes.
        char[][] marks = [.. columns.Select((cells, column) => areNumbers[column] ? ProvenMarks(cells) : [])];
        char? usual = marks
            .SelectMany(proven => proven)
            .GroupBy(mark => mark)
            .MaxBy(same => (same.Key == table.Source.UsualDecimalMark, same.Count(), same.Key == '.'))
            ?.Key;
        for (int column = 0; column < columns.Length; column++)
        {
            areNumbers[column] &= marks[column].Length == 0 || marks[column].Any(mark => mark == usual);
        }

        return areNumbers;
    }

    /// <summary>Whether these digits would be damaged as a number: they have a zero in front, or are too many.</summary>
    public static bool IsIdentifier(string text)
    {
        bool mayBeDamaged = text is ['0', _, ..] || text.Length > ExactDigits;
        return mayBeDamaged && !text.AsSpan().ContainsAnyExceptInRange('0', '9');
    }

    /// <summary>The first cells of each column.</summary>
    private static List<Cell>[] Sample(Table table, CancellationToken cancellation)
    {
        RowSource source = table.Source;
        List<Cell>[] columns = Array.ConvertAll(table.Header, _ => new List<Cell>());
        int rows = Math.Clamp(MostCells / Math.Max(columns.Length, 1), 1, MostRows);
        source.Preview(source.Position, AddRow, cancellation);
        return columns;

        bool AddRow()
        {
            for (int column = 0; column < columns.Length; column++)
            {
                columns[column].Add(column < source.Count ? source[column] : Cell.Empty);
            }

            rows--;
            return rows > 0;
        }
    }

    /// <summary>1,10 is a pair if the column is called a menu, or if another picks from it, now 1 and now 10.</summary>
    private static bool HoldsMenus(string name, List<Cell> cells, List<Cell>[] columns)
    {
        string[][] lists = [.. cells.Select(cell => cell.ToString().Split(','))];
        if (lists.All(list => list.Length == 1))
        {
            return false;
        }

        return NameWords.Of(name).Contains("menu") || columns.Any(PicksFromLists);

        bool PicksFromLists(List<Cell> picks)
        {
            IEnumerable<int> places = lists
                .Zip(picks)
                .Where(row => !IsMissing(row.Second))
                .Select(row => Array.IndexOf(row.First, row.Second.ToString()));
            return places.All(place => place >= 0) && places.Contains(0) && places.Contains(1);
        }
    }

    private static bool IsMissing(Cell cell) =>
        MissingValues.IsMissingNumber(cell.ToString()) || ValueLabels.MeansMissing(cell);

    private static bool HoldsNumbers(List<Cell> cells)
    {
        if (cells.Exists(cell => cell.Labelling != Labelling.None))
        {
            // An amount may have a few labels, such as "none". Categories have one for most values.
            Cell[] distinct = [.. cells.Distinct()];
            return 2 * distinct.Count(cell => cell.Labelling != Labelling.None) <= distinct.Length;
        }

        string[] texts = [.. cells.Where(cell => cell.Number is null).Select(cell => cell.ToString())];
        string[] others = Array.FindAll(texts, text => !new NumberText(text).IsNumber);
        bool areMonths = texts.Length > 0 && Array.TrueForAll(texts, YearAndMonth().IsMatch);
        if (areMonths || Array.Exists(texts, IsIdentifier) || Array.Exists(others, ListOfNumbers().IsMatch))
        {
            return false;
        }

        return 2 * others.Length <= cells.Count;
    }

    private static char[] ProvenMarks(List<Cell> cells) =>
        [
            .. cells
                .Where(cell => cell.Number is null)
                .Select(cell => new NumberText(cell.Text).ProvenMark)
                .OfType<char>(),
        ];

    /// <summary>As numbers, 2001.1 and 2001.10 would be one month.</summary>
    [GeneratedRegex(@"^(1[89]|20)[0-9]{2}[.,](0?[1-9]|1[0-2])$")]
    private static partial Regex YearAndMonth();

    [GeneratedRegex("^[0-9]+([,;| ]+[0-9]+)+$")]
    private static partial Regex ListOfNumbers();
}
