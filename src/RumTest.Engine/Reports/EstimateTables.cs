using RumTest.Inference;
using RumTest.Inference.Bounds;
using RumTest.Studies;
using static RumTest.Reports.ReportColumn;

namespace RumTest.Reports;

/// <summary>The tables of bounds, rational shares and power studies.</summary>
internal static class EstimateTables
{
    private const int Decimals = 3;

    public static IEnumerable<ReportPart> Of(IReadOnlyList<object> inputs) =>
        [
            .. Part<WelfareBound>(inputs, Welfare),
            .. Part<DemandBound>(inputs, Demand),
            .. Part<RationalShare>(inputs, Shares),
            .. Part<PowerResult>(inputs, Power),
        ];

    /// <summary>The part for the inputs of one kind, if there are any.</summary>
    public static IEnumerable<ReportPart> Part<T>(
        IReadOnlyList<object> inputs,
        Func<T[], SettingComparison, ReportPart> build
    )
        where T : class
    {
        T[] rows = [.. inputs.OfType<T>()];
        if (rows.Length == 0)
        {
            return [];
        }

        var settings = new SettingComparison(rows);
        ReportPart part = build(rows, settings);
        return [part with { Notes = part.Notes + settings.SharedSentence }];
    }

    private static ReportPart Welfare(WelfareBound[] rows, SettingComparison settings)
    {
        ConfidenceInterval?[] intervals = Array.ConvertAll(rows, row => row.Interval);
        ReportColumn[] columns =
        [
            Text("Group", rows, row => row.Group),
            Text("Window", rows, row => row.Window),
            Text("Better off in", rows, row => row.Period),
            Text("Than in", rows, row => row.Than),
            .. settings.Columns(rows),
            Number("Lower", rows, row => row.Lower, Decimals),
            Number("Upper", rows, row => row.Upper, Decimals),
            IntervalColumn(intervals),
        ];
        string notes =
            "Estimated bounds on the share of the population that is better off at one period's prices than at "
            + $"another's (Deb, Kitamura, Quah and Stoye 2023).{IntervalNote(intervals)}";
        return new("welfare", "Welfare", [new("Bounds on the share that is better off", columns)], notes);
    }

    private static ReportPart Demand(DemandBound[] rows, SettingComparison settings)
    {
        ConfidenceInterval?[] intervals = Array.ConvertAll(rows, row => row.Interval);
        ReportColumn[] columns =
        [
            Text("Group", rows, row => row.Group),
            Text("Window", rows, row => row.Window),
            Text("Good", rows, row => row.Good),
            .. settings.Columns(rows),
            Number("Lower", rows, row => row.LowerShare, Decimals),
            Number("Upper", rows, row => row.UpperShare, Decimals),
            IntervalColumn(intervals),
        ];
        string notes =
            "Estimated bounds on each good's mean share of expenditure on a budget that was not observed "
            + $"(Kitamura and Stoye 2019).{IntervalNote(intervals)}";
        return new("demand", "Demand", [new("Bounds on budget shares at new prices", columns)], notes);
    }

    private static ReportPart Shares(RationalShare[] rows, SettingComparison settings)
    {
        ReportColumn[] columns =
        [
            Text("Group", rows, row => row.Group == row.Window ? null : row.Group),
            Text("Sample", rows, row => row.Window),
            Text("Size", rows, row => ViewText.Size(row.Test)),
            .. settings.Columns(rows),
            Number("N", rows, row => row.SampleSize, 0),
            Number("Share", rows, row => row.Share, Decimals),
        ];
        const string Notes =
            "The largest share of the population that can be of the model's types, whatever the others choose. "
            + "It is an estimate, which sampling error pulls down. N is the number of choices.";
        return new("shares", "Rational shares", [new("The largest share that can be rational", columns)], Notes);
    }

    private static ReportPart Power(PowerResult[] rows, SettingComparison settings)
    {
        ReportColumn[] columns =
        [
            Text("Design", rows, row => row.Window),
            .. settings.Columns(rows),
            Number("n", rows, row => row.SampleSize, 0),
            Number("Irrational", rows, row => row.IrrationalShare, Decimals),
            Number("Distance", rows, row => Math.Sqrt(row.SquaredDistance), 4),
            Number("Level", rows, row => row.Level, Decimals),
            Number("Runs", rows, row => row.Completed, 0),
            Number("Rejected", rows, row => row.RejectionRate, Decimals),
            Number("S.e.", rows, row => row.StandardError, Decimals),
        ];
        string irrational = rows.Any(row => row.IrrationalShare is not null)
            ? " Irrational is the share of irrational people in the population."
            : "";
        string notes =
            "Rejected is the share of simulated samples in which the test of Kitamura and Stoye (2018) rejects, and "
            + "S.e. its simulation error. It is the test's size where the population's distance from the model is "
            + $"zero, and else its power. n is the least number of choices per {rows[0].Design.Model.Words.Situation}."
            + irrational;
        return new("power", "Size and power", [new("Rejection rates in simulated samples", columns)], notes);
    }

    private static ReportColumn IntervalColumn(ConfidenceInterval?[] intervals) =>
        Number("Confidence interval", intervals, interval =>
            interval switch
            {
                null => null,
                { IsEmpty: true } => "empty",
                _ => $"[{Report.Fixed(interval.Lower, Decimals)}, {Report.Fixed(interval.Upper, Decimals)}]",
            }
        );

    private static string IntervalNote(ConfidenceInterval?[] intervals)
    {
        if (Array.TrueForAll(intervals, interval => interval is null))
        {
            return " They make no allowance for sampling error.";
        }

        string empty = intervals.Any(interval => interval?.IsEmpty == true) ? " An empty one rejects the model." : "";
        return $" An interval holds the values of the share that a bootstrap test does not reject.{empty}";
    }
}
