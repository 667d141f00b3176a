namespace RumTest.Reading;

/// <summary>Rows that a program hands over, each as long as the header.</summary>
internal sealed class MemoryRows(string name, string[] header, IReadOnlyList<object?[]> rows) : RowSource(name)
{
    private int _row = -1;

    /// <summary>Where each row was in a file. Empty unless that is known of them all.</summary>
    public IReadOnlyList<RowOrigin> Origins { get; init; } = [];

    public override string Place => Origin?.Table.Place ?? base.Place;

    public override long Line => Origin?.Line ?? base.Line;

    public override string LineNoun => Origin?.Table.LineNoun ?? base.LineNoun;

    public override string Form => "objects";

    public override string[] Header => header;

    public override int Count => header.Length;

    private RowOrigin? Origin => _row >= 0 && _row < Origins.Count ? Origins[_row] : null;

    public override Cell this[int column] => Kept(column)?.Cell ?? Cell.OfValue(rows[_row][column]);

    public override string? WrittenName(int column) => Kept(column)?.WrittenName;

    public override (string Id, string Problem)? FaultOf(int column) => Kept(column)?.Fault;

    protected override bool Advance()
    {
        _row++;
        return _row < rows.Count;
    }

    protected override void Restart() => _row = -1;

    private KeptCell? Kept(int column) => _row >= 0 && _row < rows.Count ? rows[_row][column] as KeptCell : null;
}
