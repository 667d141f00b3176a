using System.Collections;
using RumTest.Tables;

namespace RumTest.Commands;

/// <summary>Gathers objects or hashtables as rows. The first one's names are the header.</summary>
internal sealed class PipedRows(string name)
{
    private readonly List<object?[]> _rows = [];
    private string[]? _header;

    public void Add(PSObject? row)
    {
        if (row?.BaseObject is null or string or ValueType)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "UnexpectedInput",
                $"{name}, row {_rows.Count + 1}: a row must be an object with properties, as from Import-Csv, "
                    + "or a hashtable. To read a file, use Import-BudgetData.",
                row
            );
        }

        _header ??= NamesOf(row);
        if (_rows.Count >= Limits.Rows)
        {
            throw Limits.TooManyRows(name);
        }

        _rows.Add(Array.ConvertAll(_header, column => CellOf(row, column)));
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

        return new MemoryRows(name, Array.ConvertAll(_header, column => column.Trim()), _rows);
    }

    private static string[] NamesOf(PSObject row)
    {
        if (row.BaseObject is IDictionary entries)
        {
            return [.. entries.Keys.Cast<object>().Select(key => $"{key}")];
        }

        return [.. row.Properties.Select(property => property.Name)];
    }

    private static object? CellOf(PSObject row, string column)
    {
        object? value = row.BaseObject is IDictionary entries ? entries[column] : row.Properties[column]?.Value;
        return (value as PSObject)?.BaseObject ?? value;
    }
}
