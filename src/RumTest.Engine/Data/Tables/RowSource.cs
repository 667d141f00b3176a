using System.Globalization;

namespace RumTest.Data.Tables;

/// <summary>A value of a table: text still to be understood, or a number that the file stored as one.</summary>
internal readonly record struct Cell(string? Text, double? Number)
{
    public static Cell Empty { get; } = new("", null);

    public bool IsEmpty => Number is null && string.IsNullOrEmpty(Text);

    public static Cell Of(string text) => new(text.Trim(), null);

    public static Cell Of(double number) => new(null, number);

    public override string ToString() => Text ?? Number?.ToString(CultureInfo.InvariantCulture) ?? "";
}

/// <summary>The rows of one file format, header and all, with nothing interpreted.</summary>
internal abstract class RowSource(string name) : IDisposable
{
    /// <summary>What messages call it, usually the path.</summary>
    public string Name { get; } = name;

    /// <summary>Where the present row starts, from 1.</summary>
    public long Line { get; protected set; }

    /// <summary>What <see cref="Line"/> counts.</summary>
    public virtual string LineNoun => "line";

    /// <summary>Replaces the contents of <paramref name="cells"/> with the next row. False at the end.</summary>
    public abstract bool Read(List<Cell> cells);

    public virtual void Dispose()
    {
    }
}
