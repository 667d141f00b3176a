namespace RumTest.Reading;

/// <summary>
/// A table with numbered columns, such as x1 to x25, as one row for each of its rows and numbers. A number whose
/// columns, of those asked for, are all empty gives no row.
/// </summary>
internal sealed class NumberedRows(Table wide, NumberedNames names, CancellationToken cancellation)
    : RowSource(wide.Name)
{
    private const int NoColumn = -1;

    private readonly RowSource _source = wide.Source;
    private readonly long _start = wide.Source.Position;
    private long _wideRows;
    private int _round;

    public override string Place => _source.Place;

    public override string Form => $"{wide.Form}, numbered columns";

    public override string[] Header => names.Header;

    public override char? UsualDecimalMark => _source.UsualDecimalMark;

    public override long Line => _source.Line;

    public override string LineNoun => _source.LineNoun;

    public override int Count => Header.Length;

    private int PeriodColumn => names.Alone.Length;

    private int AddedClusterColumn => PeriodColumn + 1 + names.Series.Length;

    public override Cell this[int column]
    {
        get
        {
            if (column == PeriodColumn)
            {
                return Cell.Of((double)names.Numbers[_round]);
            }

            if (column == AddedClusterColumn)
            {
                return Cell.Of((double)_wideRows);
            }

            int original = Original(column, _round);
            return original == NoColumn || original >= _source.Count ? Cell.Empty : _source[original];
        }
    }

    public override string? WrittenName(int column)
    {
        int original = Original(column, _round);
        return original == NoColumn ? null : _source.WrittenName(original) ?? wide.Header[original];
    }

    public override (string Id, string Problem)? FaultOf(int column)
    {
        int original = Original(column, _round);
        return original == NoColumn ? null : _source.FaultOf(original);
    }

    public override void Conclude(IReadOnlySet<int> used, string[] header)
    {
        IEnumerable<int> rounds = Enumerable.Range(0, names.Numbers.Length);
        HashSet<int> originals = [.. used.SelectMany(column => rounds.Select(round => Original(column, round)))];
        originals.Remove(NoColumn);
        _source.Conclude(originals, wide.Header);
    }

    public override void Dispose()
    {
        wide.Dispose();
        base.Dispose();
    }

    protected override bool Advance()
    {
        do
        {
            _round++;
            if (_wideRows == 0 || _round >= names.Numbers.Length)
            {
                _round = 0;
                if (!_source.ReadFilled(cancellation))
                {
                    return false;
                }

                wide.RequireEvenRow();
                _wideRows++;
            }
        } while (RoundIsEmpty());

        return true;
    }

    protected override void Restart()
    {
        _source.Return(_start);
        _wideRows = 0;
    }

    private bool RoundIsEmpty()
    {
        foreach (int series in names.Asked)
        {
            int column = PeriodColumn + 1 + series;
            Cell cell = this[column];
            string text = cell.ToString();
            bool isLeftOut = cell.Number is null && MissingValues.IsMissingLabel(text) && !MissingValues.IsBroken(text);
            if (!isLeftOut || FaultOf(column) is not null)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The wide table's column behind one of ours.</summary>
    private int Original(int column, int round)
    {
        if (column < PeriodColumn)
        {
            return names.Alone[column];
        }

        if (column == PeriodColumn || column == AddedClusterColumn)
        {
            return NoColumn;
        }

        return names.Series[column - PeriodColumn - 1].GetValueOrDefault(names.Numbers[round], NoColumn);
    }
}
