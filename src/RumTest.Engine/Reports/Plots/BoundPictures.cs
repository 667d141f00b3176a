using RumTest.Inference;
using RumTest.Inference.Bounds;

namespace RumTest.Reports.Plots;

/// <summary>Bounds with their confidence intervals, and rational shares, a row each.</summary>
internal static class BoundPictures
{
    public static Picture Of(DemandBound[] bounds)
    {
        var names = ItemNames.WithOptions(
            bounds,
            bound => bound.Group,
            bound => bound.Window,
            bound => bound.Good
        );
        return Chart(
            names.Title("Bounds on demand"),
            "Mean share of the new budget",
            [.. bounds.Select(bound => Row(names.Of(bound), bound.LowerShare, bound.UpperShare, bound.Interval))],
            bounds.Select(bound => bound.Interval)
        );
    }

    public static Picture Of(WelfareBound[] bounds)
    {
        var names = ItemNames.WithOptions(
            bounds,
            bound => bound.Group,
            bound => bound.Window,
            bound => $"{bound.Period} over {bound.Than}"
        );
        return Chart(
            names.Title("Bounds on welfare"),
            "Share who are better off",
            [.. bounds.Select(bound => Row(names.Of(bound), bound.Lower, bound.Upper, bound.Interval))],
            bounds.Select(bound => bound.Interval)
        );
    }

    public static Picture Of(RationalShare[] shares)
    {
        var names = ItemNames.WithOptions(
            shares,
            share => share.Group,
            share => share.Window,
            share => $"{share.GoodCount} {share.Test.Fit.Model.Words.Goods}"
        );
        return RowChart.Of(
            names.Title("Rational share"),
            "The largest share of the population that can be rational. Sampling error pulls it down.",
            [.. shares.Select(share => new ChartRow(names.Of(share), 0, share.Share, Report.Fixed(share.Share, 3)))],
            "Share of the population",
            1
        );
    }

    private static ChartRow Row(string name, double lower, double upper, ConfidenceInterval? interval)
    {
        string figures = $"{Lettering.Number(lower, "F3")} to {Lettering.Number(upper, "F3")}";
        return new ChartRow(name, lower, upper, interval is { IsEmpty: true } ? $"* {figures}" : figures)
        {
            Whiskers = interval is { Lower: double from, Upper: double to } ? (from, to) : null,
        };
    }

    private static Picture Chart(string title, string axis, ChartRow[] rows, IEnumerable<ConfidenceInterval?> intervals)
    {
        string note = "Bars and figures are the estimated bounds.";
        ConfidenceInterval[] known = [.. intervals.OfType<ConfidenceInterval>()];
        if (known.Any(interval => !interval.IsEmpty))
        {
            IEnumerable<string> levels = known.Select(interval => $"{Setting.Plain(100 * interval.Confidence)}%");
            note += $" Whiskers are {string.Join(" or ", levels.Distinct())} confidence intervals.";
        }

        if (known.Any(interval => interval.IsEmpty))
        {
            note += " * The confidence interval is empty: the data reject the model.";
        }

        return RowChart.Of(title, note, rows, axis, 1);
    }
}
