using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>The first cells of a column, from which a layout is guessed. A missing value is empty.</summary>
internal sealed class SampledColumn(string name, string[] cells)
{
    private const int MostRows = 20_000;
    private const int MostColumns = 150;

    public string Name => name;

    public string[] Cells => cells;

    /// <summary>The different values, without the missing one.</summary>
    public HashSet<string> Values { get; } = [.. cells.Where(cell => cell.Length > 0)];

    public bool IsFlag => Values.Count > 0 && Values.All(value => Flags.Parse(value) is not null);

    public bool IsText => Values.Any(value => ChoiceNames.AsNumber(value) is null);

    public string Argument => Pasted.Name(name);

    /// <summary>Reads on in a table that is about to be refused.</summary>
    public static SampledColumn[] Of(Table table)
    {
        int[] columns = [.. Enumerable.Range(0, Math.Min(table.Header.Length, MostColumns))];
        List<string[]> rows = [];

        // A row that cannot be read only ends the sample.
        _ = RumTestException.From(() =>
        {
            while (rows.Count < MostRows && table.Next())
            {
                rows.Add(Array.ConvertAll(columns, TextAt));
            }
        });
        return Array.ConvertAll(columns, column =>
            new SampledColumn(table.Header[column], [.. rows.Select(row => row[column])])
        );

        string TextAt(int column)
        {
            string text = column < table.CellCount ? table[column].ToString() : "";
            return MissingValues.IsMissingLabel(text) ? "" : text;
        }
    }

    public bool IsNamed(Regex pattern) => pattern.IsMatch(NameWords.Joined(name));

    /// <summary>Whether each cell that is not missing passes a test, which is given its row too.</summary>
    public bool Always(Func<string, int, bool> test) =>
        !cells.Where((cell, row) => cell.Length > 0 && !test(cell, row)).Any();
}
