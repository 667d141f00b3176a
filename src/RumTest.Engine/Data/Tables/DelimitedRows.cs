using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace RumTest.Data.Tables;

/// <summary>Delimited text.</summary>
internal sealed class DelimitedRows : RowSource
{
    private readonly CsvParser _parser;

    public DelimitedRows(string name, TextReader text, string delimiter)
        : base(name)
    {
        _parser = new CsvParser(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            BadDataFound = null,
            BufferSize = 1 << 16,
        });
    }

    public override bool Read(List<Cell> cells)
    {
        cells.Clear();
        Line = _parser.RawRow + 1;
        if (!_parser.Read())
        {
            return false;
        }

        for (int i = 0; i < _parser.Count; i++)
        {
            cells.Add(Cell.Of(_parser[i]));
        }

        return true;
    }

    public override void Dispose()
    {
        _parser.Dispose();
        base.Dispose();
    }
}
