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
                $"{name}, row {_rows.Count + 1}: a row must be an object with properties, as from Import-Csv, or a hashtable. To read a file, use Import-BudgetData.",
                row
            );
        }

        var entries = row.BaseObject as IDictionary;
        _header ??=
        [
            .. entries?.Keys.Cast<object>().Select(key => $"{key}") ?? row.Properties.Select(property => property.Name),
        ];
        _rows.Add(
            _rows.Count < Limits.Rows
                ? Array.ConvertAll(_header, column =>
                    Plain(entries is null ? row.Properties[column]?.Value : entries[column])
                )
                : throw Limits.TooManyRows(name)
        );
    }

    public MemoryRows ToRows() =>
        _header is null
            ? throw new RumTestException(
                Fault.InvalidData,
                "EmptyTable",
                $"{name} has no rows. Check the filter before it."
            )
            : new MemoryRows(name, Array.ConvertAll(_header, column => column.Trim()), _rows);

    private static object? Plain(object? value) => (value as PSObject)?.BaseObject ?? value;
}
