using static RumTest.Presentation.ReportColumn;

namespace RumTest.Questions;

internal sealed class CycleLayout : AnswerLayout<CycleTestResult>
{
    private const int ShownOfOne = 10;
    private const int MostMaps = 4;

    protected override int Place => 5;

    public static string VerdictOn(CycleTestResult[] tests, double level)
    {
        int rejected = tests.Count(test => Rejects(test, level));
        int decided = tests.Count(test => test.PValue is not null);
        string verdict =
            tests.Length > 1
                ? $"rejected in {rejected} of {decided} tests"
                : (rejected > 0 ? "rejected" : "not rejected");
        string cutShort =
            decided < tests.Length
                ? $" A time limit left {Wording.Count(tests.Length - decided, "test")} without a p-value."
                : "";
        return (decided == 0 ? "" : $"By short cycles, rationality is {verdict} at the {Figures.Percent(level)} level.")
            + cutShort;
    }

    protected override ReportPart Tabulate(CycleTestResult[] rows, SettingComparison settings, double level)
    {
        ReportColumn[] columns =
        [
            .. settings.GroupAndWindow(rows, "Sample", row => row.Window),
            .. settings.Columns(rows),
            Number("N", rows, row => row.SampleSize, 0),
            Number("Inequalities", rows, row => row.InequalityCount, 0),
            Number("Statistic", rows, row => row.Statistic, Decimals),
            Number("p-value", rows, row => row.PValue, Decimals),
            Number("Adjusted p", rows, row => row.AdjustedPValue, Decimals),
            Number("Not rational", rows, row => row.LeastIrrationalShare, Decimals),
        ];
        var tests = new ReportTable("The test of short cycles", columns) { IsRejection = row => Rejects(rows[row], level) };
        string notes =
            $"{VerdictOn(rows, level)} "
            + "The statistic is the largest z: the excess of an inequality over its standard error. "
            + "N is the number of choices. "
            + "The column Not rational is a lower confidence bound on the share of people who are not rational. "
            + "The p-value of a violation "
            + "allows for all the inequalities of its test. Not rejecting is weaker evidence here than in the full test.";
        return new("cycles", "Short cycles", [tests, .. ViolationsOf(rows, level)], notes);
    }

    protected override IEnumerable<Picture> Draw(CycleTestResult[] answers, double level)
    {
        ItemNames<CycleTestResult> names = NamesOf(answers);
        if (answers.Length > 1 && answers.All(test => test.PValue is not null))
        {
            ShownPValue[] values =
            [
                .. answers.Select(test => new ShownPValue(
                    names.Of(test),
                    test.PValue!.Value,
                    Figures.Fixed(test.PValue, Decimals),
                    test.AdjustedPValue
                )),
            ];
            foreach (Picture picture in PValueCharts.Of(names.Title("p-values of short cycles"), values, level))
            {
                yield return picture;
            }
        }

        IEnumerable<CycleTestResult> mapped =
            answers.Length <= MostMaps ? answers : [answers.MaxBy(test => test.Statistic)!];
        foreach (CycleTestResult test in mapped.Where(test => test.InequalityCount > 0))
        {
            string name = string.Join(", ", new[] { names.Shared, names.Of(test) }.Where(part => part.Length > 0));
            yield return CyclePicture.Of(test, $"Short cycles: {name}", level);
        }
    }

    private static bool Rejects(CycleTestResult test, double level) => (test.AdjustedPValue ?? test.PValue) <= level;

    private static ItemNames<CycleTestResult> NamesOf(CycleTestResult[] tests) =>
        ItemNames.WithOptions(tests, test => test.Group, test => test.Window);

    /// <summary>A triple that holds a worse pair mostly repeats it.</summary>
    private static IEnumerable<CycleViolation> WithoutEchoes(IReadOnlyList<CycleViolation> violations) =>
        violations.Where(
            (own, rank) =>
                own.Situations.Count == 2
                || !violations
                    .Take(rank)
                    .Any(worse => worse.Situations.Count == 2 && worse.Situations.All(own.Situations.Contains))
        );

    /// <summary>The worst of one test, or the very worst of each that rejects.</summary>
    private static IEnumerable<ReportTable> ViolationsOf(CycleTestResult[] tests, double level)
    {
        (CycleTestResult Test, CycleViolation Found)[] rows =
        [
            .. from test in tests
            from found in WithoutEchoes(test.Violations)
                .Take(tests.Length == 1 ? ShownOfOne : Convert.ToInt32(Rejects(test, level)))
            select (test, found),
        ];
        ItemNames<CycleTestResult> names = NamesOf(tests);
        ReportColumn[] columns =
        [
            Text("Test", rows, row => names.Of(row.Test)),
            Text("What the estimate shows", rows, row => row.Found.Description) with { IsProse = true },
            Number("Excess", rows, row => row.Found.Excess, Decimals),
            Number("z", rows, row => row.Found.Z, 2),
            Number("p-value", rows, row => row.Found.PValue, Decimals),
        ];
        string caption =
            tests.Length == 1
                ? "The largest violations, without the triples that hold a worse pair"
                : "The largest violation in each rejection";
        return rows.Length == 0
            ? []
            : [new ReportTable(caption, columns) { IsRejection = row => rows[row].Found.PValue <= level }];
    }
}
