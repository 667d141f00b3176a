namespace RumTest.Reading;

/// <summary>The rows of one format, with nothing interpreted. A cell is decoded only when it is asked for.</summary>
internal abstract class RowSource(string name) : IDisposable
{
    /// <summary>What messages call it, usually the path.</summary>
    public string Name { get; } = name;

    /// <summary>How a message about one of its rows starts.</summary>
    public virtual string Place => field ??= $"'{Name}'";

    /// <summary>The format, for a user who checks what was understood.</summary>
    public abstract string Form { get; }

    /// <summary>The names of the columns, when the format keeps them apart from the rows.</summary>
    public virtual string[]? Header => null;

    /// <summary>What 1.234 or 1,234 is taken to hold when nothing else in the table tells.</summary>
    public virtual char? UsualDecimalMark => '.';

    /// <summary>Whether missing text is always empty, so that NA may be a name.</summary>
    public virtual bool LeavesMissingTextEmpty => false;

    /// <summary>The number of rows read since the start.</summary>
    public long Position { get; private set; }

    /// <summary>Where the present row starts, from 1.</summary>
    public virtual long Line => Position;

    /// <summary>What <see cref="Line"/> counts.</summary>
    public virtual string LineNoun => "row";

    /// <summary>The number of cells in the present row.</summary>
    public abstract int Count { get; }

    public abstract Cell this[int column] { get; }

    /// <summary>The name that the file has for a cell of the present row, when it is not that of the header.</summary>
    public virtual string? WrittenName(int column) => null;

    /// <summary>
    /// Why a cell of the present row cannot be taken at its face value, with the way out. Null when it can.
    /// </summary>
    public virtual (string Id, string Problem)? FaultOf(int column) => null;

    /// <summary>Called once, when an importer has read the last row, to warn of what it could not see.</summary>
    /// <param name="used">The columns that the importer read.</param>
    public virtual void Conclude(IReadOnlySet<int> used, string[] header) { }

    /// <summary>Moves to the next row that is not empty. False at the end.</summary>
    public bool ReadFilled(CancellationToken cancellation)
    {
        while (Advance())
        {
            cancellation.ThrowIfCancellationRequested();
            Position++;

            // Twice the limit, as some programs put an empty line after each row.
            if (Position > 2L * Limits.Rows)
            {
                throw Limits.TooManyRows(Name);
            }

            if (FilledFrom(0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the present row holds anything in this column or a later one.</summary>
    public bool FilledFrom(int first)
    {
        for (int column = first; column < Count; column++)
        {
            if (!this[column].IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes back to where it was after reading this many rows.</summary>
    public void Return(long position)
    {
        Restart();
        for (Position = 0; Position < position; Position++)
        {
            Advance();
        }
    }

    /// <summary>Visits the rows after a position, and comes back. A fault ends the visit in silence.</summary>
    public void Preview(long start, Func<bool> goesOn, CancellationToken cancellation)
    {
        long present = Position;
        if (start != present)
        {
            Return(start);
        }

        _ = RumTestException.From(() =>
        {
            bool isWanted = true;
            while (isWanted && ReadFilled(cancellation))
            {
                isWanted = goesOn();
            }
        });
        Return(present);
    }

    public virtual void Dispose() { }

    protected abstract bool Advance();

    protected abstract void Restart();
}
