using static RumTest.Presentation.ReportColumn;

namespace RumTest.Reports;

/// <summary>The main types and the largest residuals of each test, where a report asks for them.</summary>
internal static class FitTables
{
    private const string OnTypes =
        "The types with the most weight in one mixture that fits best. "
            + "Many other mixtures usually fit just as well, so a weight is "
        + "not the share of people with that preference. For menus, Get-PreferenceBound gives the range of such a share.";

    private const string OnResiduals =
        "The estimated probabilities that the nearest population of the model misses most. "
            + "The parts of all options add up to the statistic.";

    public static IEnumerable<ReportPart> Of(Report report)
    {
        ReportPart[] parts =
        [
            new("types", "Main types", [.. report.Results.SelectMany(test => TypesOf(test, report))], OnTypes),
            new(
                "residuals",
                "Largest residuals",
                [.. report.Results.SelectMany(test => ResidualsOf(test, report))],
                OnResiduals
            ),
        ];
        return parts.Where(part => part.Tables.Length > 0);
    }

    private static ReportTable[] TypesOf(KsTestResult test, Report report)
    {
        RationalType[] rows =
            report.TopTypes == 0 ? [] : [.. RationalType.Fitted(test.Fit, test.Model).Take(report.TopTypes)];
        ReportColumn[] columns =
        [
            Number("Weight", rows, type => type.Weight, 3),
            Text(test.Fit.Domain.Span is null ? "Ranking" : "Each period's choice lies below", rows, type =>
                $"{type}"
            ) with
            {
                IsProse = true,
            },
        ];
        return rows.Length == 0 ? [] : [new($"Main types: {report.NameOf(test)}", columns)];
    }

    private static ReportTable[] ResidualsOf(KsTestResult test, Report report)
    {
        Domain domain = test.Fit.Domain;
        (OptionResidual Fit, (int Situation, int Option) At)[] rows =
            report.TopResiduals == 0 || test.IsRationalizable
                ? []
                :
                [
                    .. test.Residuals()
                        .Zip(domain.Layout.Options)
                        .OrderByDescending(row => row.First.Contribution)
                        .Take(report.TopResiduals),
                ];
        ReportColumn[] columns =
        [
            Text(Wording.Capital(domain.Words.Situation), rows, row => domain.Situations[row.At.Situation]),
            Text("Choice", rows, row => domain.Describe(row.At.Situation, row.At.Option)) with { IsProse = true },
            Number("Estimate", rows, row => row.Fit.Estimate, 3),
            Number("Fitted", rows, row => row.Fit.Fitted, 3),
            Number("Part of the statistic", rows, row => row.Fit.Contribution, 2),
        ];
        return rows.Length == 0 ? [] : [new($"Largest residuals: {report.NameOf(test)}", columns)];
    }
}
