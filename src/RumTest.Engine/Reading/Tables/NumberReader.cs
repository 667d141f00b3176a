using System.Globalization;

namespace RumTest.Reading;

/// <summary>
/// Reads the numbers of a table, which all have one decimal mark. The first number that can be read in only one way
/// sets it, however far down that is.
/// </summary>
internal sealed class NumberReader(Table table, RowSource source, TableOptions options, CancellationToken cancellation)
{
    private readonly Dictionary<int, char> _currencies = [];
    private string _reason = $"-Culture {options.Culture?.Name} has it so";

    private char? _mark = options.HasNeighbours ? null : MarkOf(options.Culture);

    /// <summary>The decimal mark, or null while nothing has settled it.</summary>
    public char? Mark => _mark ?? MarkOf(options.Culture);

    /// <summary>The columns that are searched for proof of the mark.</summary>
    public int[] Columns { get; set; } = [];

    /// <summary>NaN when the value is missing.</summary>
    public double Read(int column, Cell cell)
    {
        if (cell.Number is double stored)
        {
            return MissingValues.IsLabelledCode(cell) ? double.NaN : stored;
        }

        string text = cell.Text!;
        bool mayBePlain = _mark == '.' || !text.Contains('.');
        if (mayBePlain && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain))
        {
            return plain;
        }

        var number = new NumberText(text);
        if (number.Currency is char currency)
        {
            RequireOneCurrency(column, currency);
        }

        if (_mark is null && number.With('.') != number.With(','))
        {
            _mark = Prove(column) ?? LookAhead() ?? MarkOf(options.Culture) ?? Assume(column, text);
        }

        if (number.With(Mark ?? '.') is double value)
        {
            return value;
        }

        if (MissingValues.IsMissingNumber(text))
        {
            return double.NaN;
        }

        throw number.IsNumber ? MixedDecimalMarks(column) : NotANumber(column);
    }

    private static char? MarkOf(CultureInfo? culture)
    {
        if (culture is null)
        {
            return null;
        }

        return culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.';
    }

    private void RequireOneCurrency(int column, char currency)
    {
        _currencies.TryAdd(column, currency);
        char first = _currencies[column];
        if (currency != first)
        {
            throw table.Error(
                "MixedCurrencies",
                $"{table.Where(column)}: {table.Shown(column)} is in another currency than the {first} above it. "
                    + "Convert the column to one."
            );
        }
    }

    private RumTestException MixedDecimalMarks(int column) =>
        table.Error(
            "MixedDecimalMarks",
            $"{table.Where(column)}: {table.Shown(column)} is no number in a table whose decimal mark is "
                + $"'{Mark}', as {_reason}. Write all numbers alike, or give the right -Culture, or none."
        );

    private RumTestException NotANumber(int column) =>
        table.Error(
            "NotANumber",
            $"{table.Where(column)}: {table.Shown(column)} is not a number. "
                + "Correct the cell; units and notes belong in the header or in a column of their own."
        );

    /// <summary>The mark that this cell of the present row proves, if any.</summary>
    private char? Prove(int column)
    {
        if (column >= source.Count || source[column] is not { Number: null, Text: string text })
        {
            return null;
        }

        char? mark = new NumberText(text).ProvenMark;
        if (mark is not null)
        {
            _reason = $"{table.Shown(column)} on {source.LineNoun} {source.Line} shows";
        }

        return mark;
    }

    /// <summary>Searches this row and those below for proof, then comes back.</summary>
    private char? LookAhead()
    {
        long position = source.Position;
        char? mark;
        do
        {
            mark = Columns.Select(Prove).FirstOrDefault(proven => proven is not null);
        } while (mark is null && source.ReadFilled(cancellation));
        if (mark is null || source.Position != position)
        {
            source.Return(position);
        }

        return mark;
    }

    /// <summary>
    /// Without proof a separator may be taken as the decimal mark that is usual there, but never as one of thousands.
    /// </summary>
    private char Assume(int column, string text)
    {
        char separator = text.Contains('.') ? '.' : ',';
        _reason = $"{table.Shown(column)} on {source.LineNoun} {source.Line} suggests";
        if (separator == source.UsualDecimalMark || separator == options.NeighbourMark)
        {
            return separator;
        }

        throw table.Error(
            "AmbiguousNumber",
            $"{table.Where(column)}: in {table.Shown(column)} the '{separator}' may mark decimals or thousands, "
                + "and no other number tells. Give -Culture en-US for a decimal point, "
                + "or -Culture de-DE for a decimal comma."
        );
    }
}
