namespace RumTest.Reading;

/// <summary>
/// What a table shows of its decimal mark. When no number proves the mark, one such as 1.625 was read on trust, and may
/// be out by 1,000.
/// </summary>
internal sealed class MarkEvidence(Table table, RowSource source, TableOptions options)
{
    /// <summary>So many numbers of a column tell its size.</summary>
    private const int Sampled = 200;

    /// <summary>Sizes that are this many powers of ten apart are not those of one quantity.</summary>
    private const double SuspectGap = 2;

    private readonly ColumnSizes?[] _columns = new ColumnSizes?[table.Header.Length];
    private bool _isProven;
    private string? _contradiction;

    private IEnumerable<ColumnSizes> Columns => _columns.OfType<ColumnSizes>();

    private bool HasSemicolons => source.Form.Contains("semicolons", StringComparison.Ordinal);

    private bool HasCommas => source.Form.Contains("commas", StringComparison.Ordinal);

    /// <param name="text">Null for a number that was stored as one.</param>
    public void Note(int column, string? text, double value)
    {
        ColumnSizes sizes = _columns[column] ??= new ColumnSizes(table.Header[column]);
        if (_isProven || text is null || !text.AsSpan().ContainsAny('.', ','))
        {
            sizes.Clear.Add(value);
            return;
        }

        bool isPlainlyUnclear =
            text is [>= '1' and <= '9', .., '.' or ',', _, _, >= '0' and <= '9'] and { Length: <= 7 };
        if (isPlainlyUnclear && sizes.Unclear.IsFull)
        {
            return;
        }

        var number = new NumberText(text);
        _isProven = number.ProvenMark is not null;
        if (_isProven || !number.IsNumber)
        {
            sizes.Clear.Add(value);
            return;
        }

        char separator = text.Contains('.') ? '.' : ',';
        sizes.First ??= new Reading(
            table.Where(column),
            table.Shown(column),
            separator,
            separator != table.DecimalMark
        );
        if (sizes.First.AsThousands && !sizes.Unclear.IsFull)
        {
            _contradiction ??= ProofInRow(separator);
        }

        sizes.Unclear.Add(value);
    }

    /// <summary>The warning for the first number whose reading something speaks against, if there is one.</summary>
    /// <param name="others">The other tables of the data set.</param>
    /// <param name="isPrices">Whether it is a table of prices, for which -Culture may not have been meant.</param>
    public string? Doubt(IReadOnlyList<MarkEvidence> others, bool isPrices)
    {
        if (_isProven)
        {
            return null;
        }

        foreach (ColumnSizes column in Columns)
        {
            if (column.First is { } first && Objection(column, first, others, isPrices) is { } objection)
            {
                string taken = first.AsThousands ? "to separate thousands" : "as the decimal mark";
                string why = options.Culture is null ? "" : $", as -Culture {options.Culture.Name} has it";
                return $"{first.Where}: in {first.Shown} the '{first.Separator}' is taken {taken}{why}, but {objection}. "
                    + "If that is out by 1,000, change or leave out -Culture. To settle a table's decimal mark, "
                    + "write one of its numbers with two or four decimals.";
            }
        }

        return null;
    }

    private string? Objection(ColumnSizes column, Reading first, IReadOnlyList<MarkEvidence> others, bool isPrices)
    {
        if (_contradiction is not null)
        {
            return _contradiction;
        }

        if (first is { Separator: '.', AsThousands: true } && HasCommas)
        {
            return "a table with commas between its cells usually has decimal points";
        }

        double? elsewhere = others.Select(other => other.SizeOf(column.Name)).FirstOrDefault(size => size is not null);
        if ((elsewhere ?? column.Clear.Mean) is double usual && column.Unclear.Mean is double read)
        {
            double excess = first.AsThousands ? read - usual : usual - read;
            string place = elsewhere is null ? "the column's other numbers" : "its numbers in another file";
            return excess > SuspectGap ? $"{place} are far {(first.AsThousands ? "smaller" : "larger")}" : null;
        }

        if (isPrices && first.AsThousands)
        {
            return "nothing in this table shows that it is written as the households' is";
        }

        bool aloneWithSemicolons = HasSemicolons && others.Count > 0 && !others.Any(other => other.HasSemicolons);
        return first is { Separator: '.', AsThousands: false } && aloneWithSemicolons
            ? "this table alone has semicolons between its cells, which usually go with decimal commas"
            : null;
    }

    private double? SizeOf(string name)
    {
        ColumnSizes? column = Columns.FirstOrDefault(other =>
            other.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );
        return column?.Clear.Mean ?? (_isProven ? column?.Unclear.Mean : null);
    }

    /// <summary>A cell of the present row, in any column, that has this decimal mark for certain.</summary>
    private string? ProofInRow(char mark)
    {
        for (int column = 0; column < Math.Min(source.Count, _columns.Length); column++)
        {
            if (source[column] is { Number: null, Text: string text } && new NumberText(text).ProvenMark == mark)
            {
                return $"it marks decimals in {table.Shown(column)} on {source.LineNoun} {source.Line}";
            }
        }

        return null;
    }

    /// <summary>How a number with two readings was read.</summary>
    private sealed record Reading(string Where, string Shown, char Separator, bool AsThousands);

    /// <summary>The sizes of a column's numbers that have one reading, and of those that have two.</summary>
    private sealed class ColumnSizes(string name)
    {
        public string Name => name;

        public LogMean Clear { get; } = new();

        public LogMean Unclear { get; } = new();

        public Reading? First { get; set; }
    }

    /// <summary>The mean power of ten of the first positive numbers.</summary>
    private sealed class LogMean
    {
        private double _sum;
        private int _count;

        public bool IsFull => _count == Sampled;

        public double? Mean => _count == 0 ? null : _sum / _count;

        public void Add(double value)
        {
            if (!IsFull && value > 0)
            {
                _sum += Math.Log10(value);
                _count++;
            }
        }
    }
}
