using System.Globalization;

namespace RumTest.Tables;

/// <summary>
/// Reads the numbers of a table, which all have one decimal mark. The first number that can be read in only one way
/// sets it, however far down that is.
/// </summary>
internal sealed class NumberReader(Table table, RowSource source, TableOptions options, CancellationToken cancellation)
{
    private readonly Dictionary<int, char> _currencies = [];
    private string _reason = $"-Culture {options.Culture?.Name} has it so";

    public char? Mark { get; private set; } =
        options.Culture is { } culture ? (culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.') : null;

    public int[] Columns { get; set; } = [];

    /// <summary>NaN when the value is missing.</summary>
    public double Read(int column)
    {
        Cell cell = source[column];
        if (cell.Number is double stored)
        {
            return MissingValues.IsLabelledCode(cell) ? double.NaN : stored;
        }

        string text = cell.Text!;
        if (
            (Mark == '.' || !text.Contains('.'))
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain)
        )
        {
            return plain;
        }

        var number = new NumberText(text);
        if (
            number.Currency is char currency
            && !_currencies.TryAdd(column, currency)
            && _currencies[column] != currency
        )
        {
            throw table.Error(
                "MixedCurrencies",
                $"{table.Where(column)}: {table.Shown(column)} is in another currency than the {_currencies[column]} above it. Convert the column to one."
            );
        }

        if (Mark is null && number.With('.') != number.With(','))
        {
            Mark = Prove(column) ?? LookAhead() ?? Assume(column, text);
        }

        return number.With(Mark ?? '.')
            ?? (
                MissingValues.IsMissingNumber(text) ? double.NaN
                : number.IsNumber
                    ? throw table.Error(
                        "MixedDecimalMarks",
                        $"{table.Where(column)}: {table.Shown(column)} is no number in a table whose decimal mark is '{Mark}', as {_reason}. Write all numbers alike, or give the right -Culture."
                    )
                : throw table.Error(
                    "NotANumber",
                    $"{table.Where(column)}: {table.Shown(column)} is not a number. Correct the cell; units and notes belong in the header or in a column of their own."
                )
            );
    }

    private char? Prove(int column)
    {
        char? mark =
            column < source.Count && source[column] is { Number: null, Text: string text }
                ? new NumberText(text).ProvenMark
                : null;
        if (mark is not null)
        {
            _reason = $"{table.Shown(column)} on {source.LineNoun} {source.Line} shows";
        }

        return mark;
    }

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

    /// <summary>Without proof a separator may be taken as the decimal mark that is usual there, but never as one of thousands.</summary>
    private char Assume(int column, string text)
    {
        char separator = text.Contains('.') ? '.' : ',';
        _reason = $"{table.Shown(column)} on {source.LineNoun} {source.Line} suggests";
        return separator == source.UsualDecimalMark || separator == options.NeighbourMark
            ? separator
            : throw table.Error(
                "AmbiguousNumber",
                $"{table.Where(column)}: in {table.Shown(column)} the '{separator}' may mark decimals or thousands, and no other number tells. Give -Culture en-US for a decimal point, or -Culture de-DE for a decimal comma."
            );
    }
}
