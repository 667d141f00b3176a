using System.Collections;

namespace RumTest.Commands;

/// <summary>Gathers objects or hashtables as rows. The first one's names are the header.</summary>
internal sealed class PipedRows(string name)
{
    private readonly List<object?[]> _rows = [];
    private readonly List<RowOrigin> _origins = [];
    private string[]? _header;

    public void Add(PSObject? row)
    {
        if (row?.BaseObject is null or string or ValueType)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "UnexpectedInput",
                $"{name}, row {_rows.Count + 1}: a row must be an object with properties, as from Import-KsTable, "
                    + "or a hashtable. To read a file, use Import-BudgetData or Import-ChoiceData.",
                row
            );
        }

        _header ??= NamesOf(row);
        if (_rows.Count >= Limits.Rows)
        {
            throw Limits.TooManyRows(name);
        }

        object?[] values = Array.ConvertAll(_header, column => ValueOf(row, column));
        TypedRow? inFile = FileRowObject.RowBehind(row, values);
        for (int column = 0; column < values.Length; column++)
        {
            values[column] = FileRowObject.CellBehind(values[column], _header[column], inFile);
        }

        _rows.Add(values);
        if (inFile is not null)
        {
            _origins.Add(inFile.Origin);
        }
    }

    public MemoryRows ToRows()
    {
        if (_header is null)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "EmptyTable",
                $"{name} has no rows. Check the filter before it."
            );
        }

        string[] header = Array.ConvertAll(_header, column => column.Trim());
        if (_origins.Count < _rows.Count)
        {
            return new MemoryRows(name, header, _rows);
        }

        string[] files = [.. _origins.Select(origin => origin.Table.Name).Distinct()];
        string source = files.Length == 1 ? files[0] : $"{files[0]} and {Wording.Count(files.Length - 1, "more file")}";
        return new MemoryRows(source, header, _rows) { Origins = _origins };
    }

    private static string[] NamesOf(PSObject row)
    {
        if (row.BaseObject is IDictionary entries)
        {
            return [.. entries.Keys.Cast<object>().Select(key => $"{key}")];
        }

        return [.. row.Properties.Select(property => property.Name)];
    }

    private static object? ValueOf(PSObject row, string column) =>
        row.BaseObject is IDictionary entries ? entries[column] : row.Properties[column]?.Value;
}
