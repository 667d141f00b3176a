using static RumTest.Presentation.ReportColumn;

namespace RumTest.Studies;

internal sealed class PowerLayout : AnswerLayout<PowerResult>
{
    protected override int Place => 40;

    protected override ReportPart Tabulate(PowerResult[] rows, SettingComparison settings, double level)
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
            Number("Too thin", rows, row => row.Refused == 0 ? null : row.Refused, 0),
            Number("Rejected", rows, row => row.RejectionRate, Decimals),
            Number("S.e.", rows, row => row.StandardError, Decimals),
        ];
        string notes =
            "Rejected is the share of simulated samples in which the test rejects, and "
            + "S.e. its simulation error. It is the test's size where the population's distance from the model is "
            + $"zero, and else its power. n is the least number of choices per {rows[0].Situation}.";
        notes += rows.Any(row => row.IrrationalShare is not null)
            ? " Irrational is the share of irrational people in the population."
            : "";
        return new("power", "Size and power", [new("Rejection rates in simulated samples", columns)], notes);
    }

    protected override IEnumerable<Picture> Draw(PowerResult[] answers, double level) => [PowerPicture.Of(answers)];
}
