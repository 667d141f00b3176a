namespace RumTest.Commands;

/// <summary>
/// A row from Import-KsTable. Each value remembers its cell, so that labels and precision go wherever the value is
/// copied, as by Select-Object, and are gone from a value that the user computes.
/// </summary>
internal sealed class FileRowObject : PSObject
{
    private readonly TypedRow _row;

    public FileRowObject(TypedRow row)
    {
        _row = row;
        for (int column = 0; column < row.Names.Length; column++)
        {
            FileValue? value = row.Values[column] is null ? null : new FileValue(row, column);
            Properties.Add(new PSNoteProperty(row.Names[column], value), preValidated: true);
        }
    }

    /// <summary>The file's row that an object is, or that its values were copied from. Null if there is none.</summary>
    public static TypedRow? RowBehind(PSObject row, object?[] values) =>
        (row as FileRowObject)?._row ?? values.OfType<FileValue>().FirstOrDefault()?.Row;

    /// <summary>What an importer is to read for a value of an object.</summary>
    public static object? CellBehind(object? value, string name, TypedRow? row)
    {
        if (value is FileValue kept)
        {
            return kept.Row.Cells[kept.Column];
        }

        // A null remembers nothing, so the row is asked why the value is missing.
        int column = value is null && row is not null ? Array.IndexOf(row.Names, name) : -1;
        if (column >= 0 && row!.Values[column] is null)
        {
            return row.Cells[column];
        }

        return (value as PSObject)?.BaseObject ?? value;
    }

    private sealed class FileValue(TypedRow row, int column) : PSObject(row.Values[column])
    {
        public TypedRow Row => row;

        public int Column => column;

        /// <summary>Export-Csv calls this, and PowerShell's own would round to 15 digits.</summary>
        public override string ToString() => BaseObject.ToString() ?? "";
    }
}
