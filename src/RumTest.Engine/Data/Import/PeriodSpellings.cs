using System.Globalization;
using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>
/// Gathers how the tables of one data set name their periods: in a column, by the file's name, or by the order of rows.
/// </summary>
internal sealed class PeriodSpellings
{
    private const int MostPeriods = 100_000;

    /// <summary>Marks a key that stands for a file, whose period is known only once all files are.</summary>
    private const char FileMark = '\0';

    private readonly Dictionary<string, (PeriodSpelling Spelling, Table Table)> _seen = [];
    private readonly List<string> _files = [];
    private readonly Dictionary<string, int> _turns = [];

    /// <summary>Null when the cell is missing.</summary>
    public string? Read(Table table, int column, IncompleteRows incomplete) =>
        incomplete.Label(table, column) is { } text ? Note(text, table, column) : null;

    public string OfFile(Table table)
    {
        _files.Add(table.Name);
        return FileMark + table.Name;
    }

    /// <summary>A person's first row is period 1, and so on.</summary>
    public string NextTurn(Table table, string person)
    {
        int turn = _turns.GetValueOrDefault(person) + 1;
        _turns[person] = turn;
        return Note(turn.ToString(CultureInfo.InvariantCulture), table, column: -1);
    }

    /// <summary>The labels in order, and the label of each key that was handed out.</summary>
    public (string[] InOrder, Func<string, string> LabelOf) Understand(CultureInfo? culture, RunContext context)
    {
        Dictionary<string, PeriodSpelling> spellings = _seen.ToDictionary(
            entry => entry.Key,
            entry => Ungrouped(entry.Value.Spelling, entry.Value.Table)
        );
        string[] periodsOfFiles = FileNamePeriods.Of([.. _files], _seen.Keys);
        foreach ((string path, string period) in _files.Zip(periodsOfFiles))
        {
            spellings[FileMark + path] = new PeriodSpelling(period, $"The name of '{path}'");
        }

        var labels = new PeriodLabels([.. spellings.Values], culture, context);
        return (labels.InOrder, key => labels[spellings[key].Text]);
    }

    /// <summary>Among decimal commas, 1.998 is a year that was formatted like the amounts.</summary>
    private static PeriodSpelling Ungrouped(PeriodSpelling spelling, Table table)
    {
        string text = spelling.Text;
        bool looksLikeGroupedYear = table.DecimalMark == ',' && text is ['1' or '2', '.', _, _, _];
        if (looksLikeGroupedYear && new NumberText(text).IsNumber)
        {
            return spelling with { Text = text.Remove(1, 1) };
        }

        return spelling;
    }

    private string Note(string text, Table table, int column)
    {
        if (_seen.ContainsKey(text))
        {
            return text;
        }

        if (_seen.Count >= MostPeriods)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPeriods",
                $"{table.Where()}: there are more than {MostPeriods:N0} periods. Check -PeriodColumn.",
                table.Name
            );
        }

        string where = table.Where(column);
        double? code = column < 0 ? null : table[column].Number;
        _seen[text] = (new PeriodSpelling(text, where, code, table.Name), table);
        return text;
    }
}
