using System.Globalization;

namespace RumTest.Reading;

/// <summary>
/// A value of a table: text still to be understood, a number that the file stored as one, or a number with a label.
/// </summary>
internal readonly record struct Cell(string? Text, double? Number)
{
    public static Cell Empty { get; } = new("", null);

    /// <summary>Whether the number was stored as a float, with about seven digits.</summary>
    public bool IsSingle { get; init; }

    public Labelling Labelling { get; init; }

    /// <summary>Whether NA or the like is just text, as the format has its own mark for what is missing.</summary>
    public bool IsVerbatim { get; init; }

    public bool IsEmpty => Number is null && string.IsNullOrEmpty(Text);

    /// <summary>The cell without a number that only gives its order.</summary>
    public Cell AsAmount() => Labelling == Labelling.Level ? Of(Text!) : this;

    public static Cell Of(string text) => new(text.Trim(), null);

    public static Cell Verbatim(string text) => Of(text) with { IsVerbatim = MissingValues.IsWord(text.Trim()) };

    public static Cell Of(double number) => new(null, number);

    /// <summary>The shortest decimal that gives this float, which is what was typed: 0.1, not 0.100000001.</summary>
    public static Cell Of(float number)
    {
        if (float.IsInteger(number))
        {
            return Of((double)number) with { IsSingle = true };
        }

        string shortest = number.ToString(CultureInfo.InvariantCulture);
        return Of(double.Parse(shortest, CultureInfo.InvariantCulture)) with { IsSingle = true };
    }

    public static Cell Of(DateTime date) => Of(DateLabel.Format(date));

    public static Cell OfValue(object? value) =>
        value switch
        {
            null or DBNull => Empty,
            string text => Of(text),
            double number => Of(number),
            float number => Of(number),
            DateTime date => Of(date),
            DateTimeOffset date => Of(date.DateTime),
            DateOnly date => Of(date.ToDateTime(default)),
            int or long or short or byte or decimal or uint or ulong or ushort or sbyte => new(
                Convert.ToString(value, CultureInfo.InvariantCulture),
                Convert.ToDouble(value, CultureInfo.InvariantCulture)
            ),
            _ => Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    public override string ToString() => Text ?? Number?.ToString(CultureInfo.InvariantCulture) ?? "";
}
