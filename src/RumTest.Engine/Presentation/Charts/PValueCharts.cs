namespace RumTest.Presentation;

/// <summary>The p-value of one test, with its name and its figures.</summary>
internal sealed record ShownPValue(string Name, double Value, string Text, double? Adjusted)
{
    /// <summary>The most that it can be, where a time limit left a range.</summary>
    public double? Upper { get; init; }
}

/// <summary>The p-values of several tests: a row each, and for many their histogram too.</summary>
internal static class PValueCharts
{
    private const int FewestForHistogram = 20;
    private const int Bins = 10;

    public static string NoteOn(double level) =>
        $"A p-value up to the dashed line, {Lettering.Number(level, "G4")}, is a rejection.";

    public static IEnumerable<Picture> Of(string title, ShownPValue[] values, double level)
    {
        bool isAdjusted = values.All(test => test.Adjusted is not null);
        IEnumerable<ChartRow> rows =
            from test in values
            orderby test.Upper ?? test.Value
            select isAdjusted
                ? new ChartRow(test.Name, 0, test.Adjusted!.Value, Figures.Fixed(test.Adjusted, 3))
                : new ChartRow(test.Name, 0, test.Value, test.Text)
                {
                    Whiskers = test.Upper is double upper ? (test.Value, upper) : null,
                };
        Picture listed = RowChart.Of(
            title,
            NoteOn(level),
            [.. rows],
            isAdjusted ? "Adjusted p-value" : "p-value",
            1,
            level
        );
        return [listed, .. Histogram(title, [.. values.Where(test => test.Upper is null).Select(test => test.Value)])];
    }

    /// <summary>None for a few.</summary>
    public static IEnumerable<Picture> Histogram(string title, double[] pValues)
    {
        if (pValues.Length >= FewestForHistogram)
        {
            Frame frame = Frame.Histogram(pValues, 1, "p-value, not adjusted", "Tests", Bins);
            frame.RuleAcross((double)pValues.Length / Bins);
            string note =
                $"The {pValues.Length} p-values, in bins of 0.1. "
                    + "If all populations are rational, the first bar is expected to "
                + "reach the dashed line at most. A heap near 1 is usual, and no fault.";
            yield return new Picture($"Histogram of {title}", note, frame.Drawing);
        }
    }
}
