namespace RumTest.Data.Import.Hints;

/// <summary>Says how to read a wide table without names as a row per person, with the rounds side by side.</summary>
internal static class RoundsHint
{
    /// <summary>Two quantities, and their prices or intercepts.</summary>
    private const int SeriesCount = 4;
    private const int FewestRounds = 3;

    /// <summary>Empty for other tables. The names are neutral, as nothing says which series is which.</summary>
    public static string For(TableSample sample)
    {
        (int rounds, int spare) = Math.DivRem(sample.Names.Length, SeriesCount);
        if (!sample.IsBare || rounds < FewestRounds)
        {
            return "";
        }

        string[] alone = ["id", "other", "more"];
        IEnumerable<string> series = "abcd".Select(stem => $"{stem}1..{rounds}");
        string header = string.Join(',', alone[..spare].Concat(series));
        return "If a row is one person with the rounds side by side, name each series, as in "
            + $"-Header {header} -NumberedColumns, and say which go in -QuantityColumn "
            + "and which in -InterceptColumn or -PriceColumn.";
    }
}
