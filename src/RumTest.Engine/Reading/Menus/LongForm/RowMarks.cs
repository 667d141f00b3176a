namespace RumTest.Reading;

/// <summary>Where a row was, in little space. Lines count from 1, so the default marks no row.</summary>
/// <param name="Source">Tells files apart, as piped rows may come from several.</param>
internal readonly record struct RowMark(int Source, int Line);

/// <summary>Marks rows, for messages that can be written only once the table has moved on.</summary>
internal sealed class RowMarks(Table table)
{
    /// <summary>How messages about rows start, up to the number of the line.</summary>
    private readonly NameNumbers _sources = new();

    private string? _lastPlace;
    private int _lastSource;

    public RowMark Present()
    {
        (string place, string lineNoun, long line) = table.Row;
        if (place != _lastPlace)
        {
            _lastPlace = place;
            _lastSource = _sources.Of($"{place}, {lineNoun} ");
        }

        return new RowMark(_lastSource, (int)line);
    }

    public string Where(RowMark row, int column) =>
        $"{_sources.Names[row.Source]}{row.Line}, column {Wording.Quote(table.Header[column])}";

    /// <summary>Such as "line 7", with its file only if there are several.</summary>
    public string Named(RowMark row)
    {
        string source = _sources.Names[row.Source].TrimEnd();
        return $"{(_sources.Names.Count > 1 ? source : source.Split(' ')[^1])} {row.Line}";
    }
}
