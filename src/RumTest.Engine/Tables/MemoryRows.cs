namespace RumTest.Tables;

/// <summary>Rows that a program hands over, each as long as the header.</summary>
internal sealed class MemoryRows(string name, string[] header, IReadOnlyList<object?[]> rows) : RowSource(name)
{
    private int _row = -1;

    public override string Form => "objects";

    public override string[] Header => header;

    public override int Count => header.Length;

    public override Cell this[int column] => Cell.OfValue(rows[_row][column]);

    protected override bool Advance()
    {
        _row++;
        return _row < rows.Count;
    }

    protected override void Restart() => _row = -1;
}
