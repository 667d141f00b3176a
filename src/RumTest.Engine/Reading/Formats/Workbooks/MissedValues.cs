namespace RumTest.Reading;

/// <summary>What it takes to read the cells that the library misses: errors, and dates in East Asian formats.</summary>
internal sealed class MissedValues
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LastDay = 2_900_000;

    /// <summary>Such as #REF!, by row from 1 and column from 0.</summary>
    public Dictionary<(int Row, int Column), string> Errors { get; } = [];

    public bool Is1904 { get; set; }

    /// <summary>The date that a number shows in one of the formats that a file gives only the index of.</summary>
    public DateTime? AsianDate(double days, int format)
    {
        bool isDate = format is (>= 27 and <= 36) or (>= 50 and <= 58) or (>= 71 and <= 81);
        return isDate && days is >= 1 and < LastDay
            ? DateTime.FromOADate(Is1904 ? days + DaysFrom1900To1904 : days)
            : null;
    }
}
