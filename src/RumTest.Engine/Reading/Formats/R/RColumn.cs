namespace RumTest.Reading;

/// <summary>One column of an R table. The file holds it in one piece, which is read a block at a time.</summary>
/// <param name="first">Where in the vector the column starts, which for a matrix is not always 0.</param>
/// <param name="columns">How many columns share the memory.</param>
internal sealed class RColumn(RObject vector, RCells cells, long first, long rows, int columns)
{
    private const int LongestBlock = 1 << 12;
    private const int CellsInAllBlocks = 1 << 21;

    private readonly int _blockSize = (int)Math.Min(rows, Math.Min(LongestBlock, CellsInAllBlocks / columns));
    private double[]? _numbers;
    private string?[]? _texts;
    private long _blockStart;
    private long _blockEnd;

    /// <summary>Why the column cannot be used, with the way out. Null when it can.</summary>
    public string? Problem => cells.Problem;

    public bool LacksZone => cells.LacksZone;

    public Cell this[long row]
    {
        get
        {
            if (!vector.IsAtomic)
            {
                return RCells.Unreadable;
            }

            if (row < _blockStart || row >= _blockEnd)
            {
                ReadBlock(row);
            }

            long index = row - _blockStart;
            return _numbers is not null ? cells.Of(_numbers[index]) : cells.Of(_texts![index]);
        }
    }

    private void ReadBlock(long row)
    {
        int count = (int)Math.Min(_blockSize, rows - row);
        if (vector.Numbers is { } numbers)
        {
            _numbers ??= new double[_blockSize];
            numbers.Read(first + row, _numbers.AsSpan(0, count));
        }
        else
        {
            _texts ??= new string?[_blockSize];
            vector.Texts!.Read(first + row, _texts.AsSpan(0, count));
        }

        _blockStart = row;
        _blockEnd = row + count;
    }
}
