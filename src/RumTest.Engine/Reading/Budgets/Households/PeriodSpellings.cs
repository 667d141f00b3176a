using System.Globalization;

namespace RumTest.Reading;

/// <summary>
/// Gathers how the tables of one data set name their periods: in columns, by the file's name, by the order of rows,
/// or by their prices.
/// </summary>
internal sealed class PeriodSpellings
{
    private const int MostPeriods = 100_000;

    /// <summary>Marks a key that stands for a file, whose period is known only once all files are.</summary>
    private const char FileMark = '\0';

    private readonly Dictionary<string, (PeriodSpelling Spelling, Table Table)> _seen = [];
    private readonly Dictionary<string, CompoundPeriod> _compound = [];
    private readonly PricePeriods _byPrices = new();
    private readonly List<string> _files = [];
    private readonly Dictionary<string, int> _turns = [];

    /// <summary>Null when a cell is missing.</summary>
    public string? Read(Table table, PeriodColumns columns, IncompleteRows incomplete)
    {
        if (columns.Indices is [int column])
        {
            return incomplete.Label(table, column) is { } text ? Note(text, table, column) : null;
        }

        CompoundPeriod? period = columns.ReadSeveral(incomplete);
        if (period is { Parts: [PeriodSpelling date] })
        {
            RequireRoom(table);
            _seen.TryAdd(date.Text, (date, table));
        }
        else if (period is not null)
        {
            NoteCompound(period, table);
        }

        return period?.Text;
    }

    public string OfPrices(Table table, double[] prices)
    {
        RequireRoom(table);
        return _byPrices.KeyOf(prices);
    }

    public string OfFile(Table table)
    {
        if (_files.LastOrDefault() != table.Name)
        {
            _files.Add(table.Name);
        }

        return FileMark + table.Name;
    }

    /// <summary>A person's first row is period 1, and so on.</summary>
    public string NextTurn(Table table, string person)
    {
        int turn = _turns.GetValueOrDefault(person) + 1;
        _turns[person] = turn;
        return Note(turn.ToString(CultureInfo.InvariantCulture), table, column: -1);
    }

    public PeriodNames Understand(CultureInfo? culture, RunContext context)
    {
        if (_byPrices.Count > 0)
        {
            return _byPrices.Understand();
        }

        if (_compound.Count == 0)
        {
            return UnderstandPlain(culture, context);
        }

        // Another table may have the same periods in one column.
        PeriodNames compound = CompoundPeriod.Understand([.. _compound.Values], culture, context);
        PeriodNames plain = UnderstandPlain(culture, RunContext.Silent);
        return new PeriodNames([.. compound.InOrder.Union(plain.InOrder)], key =>
            _compound.ContainsKey(key) ? compound.LabelOf(key) : plain.LabelOf(key)
        );
    }

    private PeriodNames UnderstandPlain(CultureInfo? culture, RunContext context)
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
        return new PeriodNames(labels.InOrder, key => labels[spellings[key].Text]);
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

        RequireRoom(table);
        string where = table.Where(column);
        double? code = column < 0 ? null : table[column].Number;
        _seen[text] = (new PeriodSpelling(text, where, code, table.Name), table);
        return text;
    }

    private void NoteCompound(CompoundPeriod period, Table table)
    {
        RequireRoom(table);
        _compound.TryAdd(period.Text, period);
        CompoundPeriod first = _compound[period.Text];
        if (
            first != period
            && !first.Parts.Select(part => part.Text).SequenceEqual(period.Parts.Select(part => part.Text))
        )
        {
            throw table.Error(
                "AmbiguousColumn",
                $"{table.Where()}: this period and another at {first.Parts[0].Where} would both be "
                    + $"{Wording.Quote(period.Text)}. Rename one."
            );
        }
    }

    private void RequireRoom(Table table)
    {
        if (_seen.Count + _compound.Count + _byPrices.Count >= MostPeriods)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPeriods",
                $"{table.Where()}: there are more than {MostPeriods:N0} periods. Check -PeriodColumn.",
                table.Name
            );
        }
    }
}
