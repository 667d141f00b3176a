using static RumTest.Presentation.ReportColumn;

namespace RumTest.Reports;

/// <summary>Tests in a table per data set and length of window, as in the paper's appendix D.</summary>
internal static class TestTables
{
    public const string Key = "tests";

    public static IEnumerable<ReportPart> Of(Report report)
    {
        if (report.Results.Count == 0)
        {
            return [];
        }

        var settings = new SettingComparison(report.Results);
        IEnumerable<ReportTable> tables =
            from dataSet in report.Results.GroupBy(report.DataSetOf)
            from rows in dataSet.GroupBy(LengthOf)
            let caption = rows.Key is int length ? $"{dataSet.Key}, {length} periods" : dataSet.Key
            select Table(report, caption, [.. rows], settings);
        return [new ReportPart(Key, "Tests", [.. tables], Notes(report.Results) + settings.SharedSentence)];
    }

    public static int? LengthOf(KsTestResult result) => result.Fit.Domain.Span?.Length;

    public static string Notes(IReadOnlyList<KsTestResult> results)
    {
        const string OnStatistic =
            "The statistic is the scaled squared distance from the estimated choice probabilities to those of the "
            + "nearest population of the model (Kitamura and Stoye 2018). N is the number of choices.";
        BootstrapResult[] runs = [.. results.OfType<BootstrapResult>()];
        string onP = runs.Length == 0 ? "" : $" The p-value is from a tightened bootstrap{TauRange(runs)}.";
        string notes = OnStatistic + onP + Departures(results) + SmallSample(results);
        bool cutShort = Array.Exists(runs, run => run.PValue is null);
        return cutShort ? $"{notes} A range holds a p-value whose bootstrap a time limit ended." : notes;
    }

    /// <summary>The counts that a model gives as a test's size, from the one at <paramref name="first"/> on.</summary>
    public static IEnumerable<ReportColumn> SizeColumns(KsTestResult[] rows, int first) =>
        SizeOf(rows[0])
            .Select((size, i) => Number(Wording.Capital(size.Noun), rows, row => SizeOf(row)[i].Count, 0))
            .Skip(first);

    private static string Departures(IReadOnlyList<KsTestResult> results)
    {
        string?[] found =
        [
            results.Any(row => row.Weighting == nameof(Weighting.SampleSize)) ? "weighting by sample size" : null,
            results.Any(row => row is BootstrapResult { Resampling: nameof(Resampling.Fitted) })
                ? "drawing from the fitted model"
                : null,
        ];
        string departures = string.Join(" and ", found.OfType<string>());
        return departures.Length == 0 ? "" : $" We depart from their procedure in {departures}.";
    }

    /// <summary>N alone would hide that a regression or a thin sample leaves little to go on.</summary>
    private static string SmallSample(IReadOnlyList<KsTestResult> results) =>
        results.Min(row => row.EffectiveSampleSize) is double least and < ChoiceSample.FewestChoices
            ? FormattableString.Invariant($" The effective sample size is as low as {least:F1}.")
            : "";

    private static (int Count, string Noun)[] SizeOf(KsTestResult result) =>
        result.Fit.Domain.SizeOf(result.Description);

    private static ReportTable Table(Report report, string caption, KsTestResult[] rows, SettingComparison settings)
    {
        bool overTime = LengthOf(rows[0]) is not null;
        ReportColumn[] columns =
        [
            Text("From", rows, row => row.Fit.Domain.Span?.First),
            Text("To", rows, row => row.Fit.Domain.Span?.Last),
            Text(new SettingComparison(rows).GroupColumn ?? "Data", rows, row => overTime ? null : row.Window),
            .. settings.Columns(rows).Where(column => column.Heading != Setting.Data),
            .. SizeColumns(rows, first: overTime ? 1 : 0),
            Number("N", rows, row => row.SampleSize, 0),
            Number("Statistic", rows, row => row.Statistic, 3),
            Number("p-value", rows, Report.PValue),
            Number("Adjusted p", rows, Report.AdjustedPValue, 3),
            Number("Seconds", rows, row => row.Elapsed.TotalSeconds, 2),
            Number("Completed", rows, row => row is BootstrapResult { PValue: null } run ? run.Completed : null, 0),
        ];
        return new ReportTable(caption, columns) { IsRejection = row => report.Rejects(rows[row]) == true };
    }

    /// <summary>What the rule for tau came to. A tau that was given is among the options.</summary>
    private static string TauRange(BootstrapResult[] runs)
    {
        double[] taus = [.. runs.Select(run => run.Tau).OfType<double>()];
        if (taus.Length == 0 || Array.TrueForAll(runs, run => run.TauRule is null))
        {
            return "";
        }

        string least = Figures.Fixed(taus.Min(), 4);
        string most = Figures.Fixed(taus.Max(), 4);
        return least == most ? $", with τ = {least}" : $", with τ from {least} to {most}";
    }
}
