using OxyPlot.Axes;

namespace RumTest.Reports;

/// <summary>Several tests side by side: by window where a data set has a run of them, and else in rows.</summary>
internal static class SweepPictures
{
    private const double WidestTick = 90;
    private const string WithoutPValue = "Only a p-value says whether a statistic is large.";

    public static IEnumerable<Picture> Of(Report report)
    {
        double level = report.Level;
        List<Picture> pictures = [];
        List<KsTestResult> rest = [];
        foreach (IGrouping<string, KsTestResult> dataSet in report.DataSets)
        {
            if (IsRun([.. dataSet]))
            {
                pictures.Add(ByWindow([.. dataSet], dataSet.Key, level));
                pictures.AddRange(
                    PValueCharts.Histogram(
                        $"p-values: {dataSet.Key}",
                        [.. dataSet.OfType<BootstrapResult>().Select(run => run.PValueLower)]
                    )
                );
            }
            else
            {
                rest.AddRange(dataSet);
            }
        }

        foreach (IGrouping<bool, KsTestResult> alike in rest.GroupBy(result => result is BootstrapResult))
        {
            var names = ItemNames.WithOptions([.. alike], result => result.Window, report.DataSetOf);
            pictures.AddRange(
                alike.Key ? PValueRows(alike.Cast<BootstrapResult>(), names, level) : [StatisticRows(alike, names)]
            );
        }

        return pictures;
    }

    /// <summary>Whether each has a place of its own on a line, and all or none have a p-value.</summary>
    private static bool IsRun(KsTestResult[] results)
    {
        bool overTime = results.All(result => result.Fit.Domain.Span is not null);
        int places = results.DistinctBy(result => (result.FirstPeriod, result.PeriodCount)).Count();
        bool allHaveP = results.All(result => PValueOf(result) is not null);
        bool noneHasP = !results.OfType<BootstrapResult>().Any();
        bool areAlike = results.DistinctBy(result => Report.AdjustedPValue(result) is null).Count() == 1;
        return results.Length > 1 && overTime && places == results.Length && areAlike && (allHaveP || noneHasP);
    }

    private static double? PValueOf(KsTestResult result) =>
        Report.AdjustedPValue(result) ?? (result as BootstrapResult)?.PValue;

    private static Picture ByWindow(KsTestResult[] results, string name, double level)
    {
        // The shortest windows start in the most periods, and come in the data's order.
        string[] starts = [.. results.OrderBy(run => run.PeriodCount).Select(run => run.FirstPeriod!).Distinct()];
        string[] ticks = Lettering.FitAll(starts, WidestTick);
        int ticksThatFit = (int)(370 / (12 + ticks.Max(tick => Lettering.Width(tick))));
        LinearAxis across = Frame.Scale("First period of the window", -0.7, starts.Length - 0.3);
        across.MajorStep = ((starts.Length - 1) / ticksThatFit) + 1;
        across.MinorStep = across.MajorStep;
        across.LabelFormatter = at => AxisRecorder.Literal(ticks.ElementAtOrDefault((int)Math.Round(at)) ?? "");
        Curve[] curves =
        [
            .. results
                .GroupBy(result => result.PeriodCount)
                .OrderBy(length => length.Key)
                .Select(length => new Curve(Wording.Count(length.Key, "period"), [.. length.Select(PointOf)])),
        ];
        if (PValueOf(results[0]) is not null)
        {
            string axis = Report.AdjustedPValue(results[0]) is null ? "p-value" : "Adjusted p-value";
            Drawing pValues = CurveChart.Of(curves, across, Frame.Scale(axis, -0.03, 1.03), level);
            return new Picture($"{axis} by window: {name}", PValueCharts.NoteOn(level), pValues);
        }

        double top = Frame.Above(results.Max(result => result.Statistic));
        Drawing statistics = CurveChart.Of(curves, across, Frame.Scale("Statistic", -0.03 * top, top), null);
        return new Picture($"Statistic by window: {name}", WithoutPValue, statistics);

        CurvePoint PointOf(KsTestResult result) =>
            new(Array.IndexOf(starts, result.FirstPeriod), PValueOf(result) ?? result.Statistic);
    }

    private static IEnumerable<Picture> PValueRows(
        IEnumerable<BootstrapResult> runs,
        ItemNames<KsTestResult> names,
        double level
    )
    {
        IEnumerable<ShownPValue> values =
            from run in runs
            select new ShownPValue(names.Of(run), run.PValueLower, Report.PValue(run), run.AdjustedPValue)
            {
                Upper = run.PValue is null ? run.PValueUpper : null,
            };
        return PValueCharts.Of(names.Title("p-values"), [.. values], level);
    }

    private static Picture StatisticRows(IEnumerable<KsTestResult> results, ItemNames<KsTestResult> names)
    {
        ChartRow[] rows =
        [
            .. results
                .OrderByDescending(test => test.Statistic)
                .Select(test => ResultPictures.RowOf(names.Of(test), test.Statistic)),
        ];
        return RowChart.Of(names.Title("Statistics"), WithoutPValue, rows, "Statistic", Frame.Above(rows[0].To));
    }
}
