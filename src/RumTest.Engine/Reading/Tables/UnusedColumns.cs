namespace RumTest.Reading;

/// <summary>Looks into columns that have no role, where nothing that is found may be an error.</summary>
internal static class UnusedColumns
{
    public static int[] Besides(this Table table, IEnumerable<int> used) =>
        [.. Enumerable.Range(0, table.Header.Length).Except(used)];

    /// <summary>The cell of the present row as a number, or NaN.</summary>
    public static double Peek(this Table table, int column)
    {
        Cell cell = table[column];
        if (cell.Number is double stored)
        {
            return stored;
        }

        var text = new NumberText(cell.Text);
        return text.With(table.DecimalMark ?? '.') ?? text.With(',') ?? double.NaN;
    }
}
