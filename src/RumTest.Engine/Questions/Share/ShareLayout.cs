using static RumTest.Presentation.ReportColumn;

namespace RumTest.Questions;

internal sealed class ShareLayout : AnswerLayout<RationalShare>
{
    protected override int Place => 30;

    protected override ReportPart Tabulate(RationalShare[] rows, SettingComparison settings, double level)
    {
        ReportColumn[] columns =
        [
            .. settings.GroupAndWindow(rows, "Sample", row => row.Window),
            Text("Size", rows, row => row.Size),
            .. settings.Columns(rows),
            Number("N", rows, row => row.SampleSize, 0),
            Number("Share", rows, row => row.Share, Decimals),
        ];
        const string Notes =
            "The largest share of the population that can be of the model's types, whatever the others choose. "
            + "It is an estimate, which sampling error pulls down. N is the number of choices.";
        return new("shares", "Rational shares", [new("The largest share that can be rational", columns)], Notes);
    }

    protected override IEnumerable<Picture> Draw(RationalShare[] answers, double level)
    {
        var names = ItemNames.WithOptions(
            answers,
            share => share.Group,
            share => share.Window,
            share => share.Size.Split(',')[0]
        );
        yield return RowChart.Of(
            names.Title("Rational share"),
            "The largest share of the population that can be rational. Sampling error pulls it down.",
            [
                .. answers.Select(share => new ChartRow(
                    names.Of(share),
                    0,
                    share.Share,
                    Figures.Fixed(share.Share, Decimals)
                )),
            ],
            "Share of the population",
            1
        );
    }
}
