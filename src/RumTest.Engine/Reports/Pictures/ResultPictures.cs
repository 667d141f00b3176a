using OxyPlot;

namespace RumTest.Reports;

/// <summary>The pictures of one test.</summary>
internal static class ResultPictures
{
    /// <summary>A part of the statistic that is smaller than this share of it is rounding.</summary>
    private const double Noise = 1e-9;

    public static string NameOf(KsTestResult result) => Report.WindowOf(result) + $"{result}"[result.Window.Length..];

    public static IEnumerable<Picture> Of(KsTestResult result, string name)
    {
        yield return EstimateAgainstFit(result, name);
        if (result.Statistic > 0)
        {
            yield return Contributions(result, name);
        }

        if (result is BootstrapResult { Distribution: not null } run)
        {
            yield return Distribution(run, name);
        }
    }

    private static Picture EstimateAgainstFit(KsTestResult result, string name)
    {
        Fit fit = result.Fit;
        double[] fitted = fit.Fitted();
        double top = Frame.Above(Math.Max(fitted.Max(), fit.Estimate.Max()));
        double bottom = Math.Min(0, fit.Estimate.Min()) - (0.02 * top);
        var frame = new Frame(
            Frame.Scale("Fitted by the nearest mixture of types", bottom, top),
            Frame.Scale("Estimated probability", bottom, top)
        );
        frame.Drawing.Line(frame.At(0, 0), frame.At(top, top), Palette.Muted);

        // Whole points, so that thousands of options in one spot make one dot.
        ScreenPoint[] points =
        [
            .. fitted.Zip(fit.Estimate, frame.At).Select(at => new ScreenPoint(Math.Round(at.X), Math.Round(at.Y))),
        ];
        string note = $"Each dot is one of the {result.PatchCount} {fit.Domain.Words.Options}.";
        if (result.Statistic > 0)
        {
            double[] parts = Parts(result);
            int worst = Array.IndexOf(parts, parts.Max());
            ScreenPoint[] ringed = [.. points[fit.Domain.Layout.Range(worst)].Distinct()];
            frame.Drawing.Add(new Dots(ringed, 5.2, Palette.Alert));
            frame.Drawing.Add(new Dots(ringed, 4, OxyColors.White));
            note +=
                $" Rings mark {fit.Domain.Words.Situation} {Lettering.Fit(fit.Domain.Situations[worst], 300)}, "
                + "which adds most to the statistic.";
        }
        else
        {
            note += " All are on the line, so the statistic is 0.";
        }

        frame.Drawing.Add(new Dots([.. points.Distinct()], 2.2, Palette.Main));
        return new Picture($"Estimated against fitted: {name}", note, frame.Drawing);
    }

    private static Picture Contributions(KsTestResult result, string name)
    {
        ChartRow[] rows =
        [
            .. result
                .Fit.Domain.Situations.Zip(Parts(result))
                .OrderByDescending(part => part.Second)
                .Select(part => RowOf(part.First, part.Second < Noise * result.Statistic ? 0 : part.Second)),
        ];
        return RowChart.Of(
            $"Where the misfit is: {name}",
            $"Each bar is one {result.Fit.Domain.Words.Situation}'s part of the statistic, {Statistic(result.Statistic)}.",
            rows,
            "Part of the statistic",
            Frame.Above(rows[0].To)
        );
    }

    private static Picture Distribution(BootstrapResult run, string name)
    {
        double top = Frame.Above(Math.Max(run.Distribution!.Max(), run.Statistic));
        Frame frame = Frame.Histogram(run.Distribution!, top, "Statistic", "Replications");
        frame.RuleUp(run.Statistic);
        return new Picture(
            $"Bootstrap distribution: {name}",
            $"The dashed line is the sample's statistic, {Statistic(run.Statistic)}. "
                + $"The p-value, {Report.PValue(run)}, is the share of replications at or beyond it.",
            frame.Drawing
        );
    }

    public static ChartRow RowOf(string label, double statistic) =>
        new(label, 0, statistic, Statistic(statistic)) { HasBar = statistic > 0 };

    private static string Statistic(double value) =>
        Lettering.Number(value, value is > 0 and < 0.005 ? "0.0e0" : "F2");

    private static double[] Parts(KsTestResult result) =>
        result.Fit.Domain.Layout.Totals(result.Residuals().Select(residual => residual.Contribution).ToArray());
}
