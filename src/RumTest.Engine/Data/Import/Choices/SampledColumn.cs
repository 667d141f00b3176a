using System.Text.RegularExpressions;
using RumTest.Tables;

namespace RumTest.Data.Import.Choices;

/// <summary>The first cells of a column, from which a layout is guessed. A missing value is empty.</summary>
internal sealed partial class SampledColumn(string name, string[] cells)
{
    private const int MostRows = 20_000;
    private const int MostColumns = 150;

    public string Name => name;

    public string[] Cells => cells;

    /// <summary>The different values, without the missing one.</summary>
    public HashSet<string> Values { get; } = [.. cells.Where(cell => cell.Length > 0)];

    public bool IsFlag => Values.Count > 0 && Values.All(value => Flags.Parse(value) is not null);

    public bool IsText => Values.Any(value => ChoiceNames.AsNumber(value) is null);

    public bool IsWhole =>
        Values.Count > 0
        && Values.All(value => ChoiceNames.AsNumber(value) is decimal number and >= 0 && number % 1 == 0);

    /// <summary>The name as an argument on a command line, where it must stay text.</summary>
    public string Argument
    {
        get
        {
            string printable = string.Concat(name.Select(letter => char.IsControl(letter) ? '?' : letter));
            return PlainName().IsMatch(printable) ? printable : $"'{QuoteMark().Replace(printable, "$0$0")}'";
        }
    }

    /// <summary>Reads on in a table that is about to be refused.</summary>
    public static SampledColumn[] Of(Table table)
    {
        int[] named =
        [
            .. Enumerable
                .Range(0, table.Header.Length)
                .Where(column => table.Header[column].Length > 0)
                .Take(MostColumns),
        ];
        List<string[]> rows = [];

        // A row that cannot be read only ends the sample.
        _ = RumTestException.From(() =>
        {
            while (rows.Count < MostRows && table.Next())
            {
                rows.Add(Array.ConvertAll(named, column => table[column].ToString()));
            }
        });
        return
        [
            .. named.Select(
                (column, i) =>
                    new SampledColumn(
                        table.Header[column],
                        [.. rows.Select(row => MissingValues.IsMissingLabel(row[i]) ? "" : row[i])]
                    )
            ),
        ];
    }

    public bool IsNamed(Regex pattern) => pattern.IsMatch(NameWords.Joined(name));

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_.]*$")]
    private static partial Regex PlainName();

    /// <summary>PowerShell takes curly quotes for straight ones.</summary>
    [GeneratedRegex(@"['\u2018-\u201B]")]
    private static partial Regex QuoteMark();
}
