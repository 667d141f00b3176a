using System.Globalization;
using System.Text;

namespace RumTest.Reading;

/// <summary>What the user says of a file's form. Whatever is null is found from the file.</summary>
internal sealed record TableOptions
{
    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>Gives the decimal mark, the order of day and month, and the names of months.</summary>
    public CultureInfo? Culture { get; init; }

    /// <summary>A name, or a number from 1.</summary>
    public string? Worksheet { get; init; }

    /// <summary>Names for a table that has none. Its first row then holds data.</summary>
    public string[]? Header { get; init; }

    /// <summary>Whether columns such as x1 to x25 are to be read as one column x, with a row for each number.</summary>
    public bool NumberedColumns { get; init; }

    /// <summary>Whether all numbered columns make rounds, and not only those that an importer looks for.</summary>
    public bool UsesEverySeries { get; init; }

    public string WorksheetParameter { get; init; } = "Worksheet";

    /// <summary>The decimal mark of another table of the same data set.</summary>
    public char? NeighbourMark { get; init; }

    /// <summary>
    /// Whether the data set has other tables. The culture may then be meant for those, so this one's numbers outrank it.
    /// </summary>
    public bool HasNeighbours { get; init; }
}

/// <summary>
/// The column names that an importer looks for. They tell the header from a title, and the delimiter and worksheet too.
/// </summary>
/// <param name="Key">Names that only this kind of table has.</param>
internal sealed record TableShape(NamePattern[] Key, NamePattern[] Others)
{
    /// <summary>The user's names for a table without any. Their number then tells the delimiter and worksheet.</summary>
    public string[]? Header { get; private init; }

    private bool IsNumbered { get; init; }

    public static TableShape Of(IEnumerable<string> key, IEnumerable<string?> others) =>
        new(
            [.. key.Select(name => new NamePattern(name))],
            [.. others.Where(name => !string.IsNullOrEmpty(name)).Select(name => new NamePattern(name!))]
        );

    /// <summary>What to look for in a file of this form.</summary>
    public TableShape Under(TableOptions options) =>
        this with
        {
            Header = options.Header,
            IsNumbered = options.NumberedColumns,
        };

    public bool IsKey(string name) => Header is not null || Matches(Key, name);

    public bool Knows(string name) => IsKey(name) || Matches(Others, name);

    /// <summary>Whether the importer looks for this name, even in a table whose header the user gave.</summary>
    public bool Names(string name) => Matches(Key, name) || Matches(Others, name);

    private bool Matches(NamePattern[] patterns, string name)
    {
        string stem = IsNumbered ? NumberedNames.StemOf(name) : name;
        return Array.Exists(patterns, pattern => (pattern.Stem(name) ?? pattern.Stem(stem)) is not null);
    }
}
