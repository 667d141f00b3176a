namespace RumTest.Data;

/// <summary>Values that come round again, as months do, or years of two digits.</summary>
internal sealed class PeriodCycle
{
    public const int Century = 100;

    private readonly int[] _values;
    private readonly int _length;

    public PeriodCycle(IEnumerable<int> values, int length)
    {
        _values = [.. values.Distinct().Order()];
        _length = length;
        int[] gaps = [.. _values.Zip(_values.Skip(1), (earlier, later) => later - earlier)];
        GapAtTurn = _values[0] + length - _values[^1];
        WidestGap = gaps.DefaultIfEmpty().Max();
        Step = gaps.OrderDescending().Skip(1).FirstOrDefault();
        Start = _values[Array.IndexOf(gaps, WidestGap) + 1];
    }

    /// <summary>The value after the widest gap.</summary>
    public int Start { get; }

    /// <summary>Whether the values lie far closer together if they run on past the end of the cycle.</summary>
    public bool MayTurn => WidestGap > 2 * Math.Max(Step, GapAtTurn);

    /// <summary>Whether several values lead up to the end of the cycle, and go on past it at their usual pace.</summary>
    public bool TurnsEvenly => MayTurn && GapAtTurn <= Step && Start < _values[^1];

    private int GapAtTurn { get; }

    private int WidestGap { get; }

    /// <summary>The widest gap but one.</summary>
    private int Step { get; }

    /// <summary>Whether the values span no more time from this start than from the least of them.</summary>
    public bool CanStartAt(int start)
    {
        int index = Array.IndexOf(_values, start);
        return index > 0 && start - _values[index - 1] >= GapAtTurn;
    }

    public int Since(int start, int value) => (value - start + _length) % _length;
}
