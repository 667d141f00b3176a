using System.Globalization;
using RumTest.Inference;
using RumTest.Models;

namespace RumTest.Reports;

/// <summary>What a report says, as plain text that each format escapes in its own way.</summary>
internal sealed class Report(IReadOnlyList<KsTestResult> results, string title, double level)
{
    public const string DefaultTitle = "Test of the random utility model";

    private const double LeastShownPValue = 0.001;

    private readonly Dictionary<KsTestResult, string> _dataSetNames = DataSetNames.Of(results);

    public IEnumerable<string> Cautions =>
        [
            "A rejection says that no population of rational people, whatever their preferences, is likely to have made "
                + "these choices. It may also mean that the population or its tastes changed.",
            .. CautionsOnTypes(),
            "Not rejecting is not proof of rationality: the sample may be too small, or the choice sets may overlap too "
                + "little, for a violation to show.",
            "Overlapping windows share their data, so they are many dependent tests. Some small p-values arise by "
                + "chance, and none of these is adjusted for that.",
        ];

    public IReadOnlyList<KsTestResult> Results => results;

    public string Title => title;

    public double Level => level;

    /// <summary>A data set, as the results tell them apart.</summary>
    public IGrouping<string, KsTestResult>[] DataSets => field ??= [.. results.GroupBy(DataSetOf)];

    public ReportSection[] Sections => [.. DataSets.SelectMany(SectionsOf)];

    /// <summary>As in appendix D of Smeulders, Cherchye and De Rock.</summary>
    public ReportColumn[] Columns =>
        [
            .. NamingColumns(),
            new(OptionsHeading(), true, result => Whole(result.PatchCount)),
            new("N", true, result => Whole(result.SampleSize)),
            new("Statistic", true, result => Fixed(result.Statistic, 2)),
            new("p-value", true, PValue),
            new("Seconds", true, result => Fixed(result.Elapsed.TotalSeconds, 2)),
            new("Completed", true, result => result is BootstrapResult run ? Whole(run.Completed) : ""),
        ];

    public (string Name, string Value)[] Settings => ReportSettings.Of(results);

    public string SettingsLine =>
        string.Join(". ", Settings.Select(setting => $"{setting.Name}: {setting.Value}")) + ".";

    public string Verdict
    {
        get
        {
            int decided = results.Count(result => Rejects(result) is not null);
            if (decided == 0)
            {
                return "There is no verdict without a p-value. Run Get-BootstrapPValue, or give it more time.";
            }

            return results.Count == 1 ? VerdictOnOne(results[0]) : VerdictOnMany(decided);
        }
    }

    private string Hypothesis =>
        results.Select(result => result.Fit.Model.TypeSet.Hypothesis).Distinct().ToArray() is [string shared]
            ? shared
            : "The model, whose types differ between the tests,";

    private string AtLevel => string.Create(CultureInfo.InvariantCulture, $"at the {100 * level:0.###}% level");

    public static string Fixed(double value, int decimals) =>
        value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    public static string PValue(KsTestResult result)
    {
        if (result is not BootstrapResult run)
        {
            return "";
        }

        if (run.PValue is not double p)
        {
            return $"{Fixed(run.PValueLower, 3)} to {Fixed(run.PValueUpper, 3)}";
        }

        if (p == 0)
        {
            // Zero would claim more than a finite number of replications can show.
            double oneReplication = Math.Ceiling(1000.0 / run.Replications) / 1000;
            return "<" + Fixed(oneReplication, 3);
        }

        return p < LeastShownPValue ? "<" + Fixed(LeastShownPValue, 3) : Fixed(p, 3);
    }

    /// <summary>Null when there is no p-value, or the range that a time limit left holds the level.</summary>
    public bool? Rejects(KsTestResult result) =>
        result switch
        {
            BootstrapResult run when run.PValueUpper <= level => true,
            BootstrapResult run when run.PValueLower > level => false,
            _ => null,
        };

    public string NameOf(KsTestResult result) =>
        DataSets.Length == 1 ? result.Window : $"{result.Window}; {DataSetOf(result)}";

    private static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    private static PeriodSpan? SpanOf(KsTestResult result) => result.Fit.Model.Span;

    private static IEnumerable<ReportSection> SectionsOf(IGrouping<string, KsTestResult> dataSet)
    {
        foreach (IGrouping<int?, KsTestResult> rows in dataSet.GroupBy(result => SpanOf(result)?.Length))
        {
            string caption = rows.Key is int length ? $"{dataSet.Key}, {length} periods" : dataSet.Key;
            yield return new ReportSection(caption, [.. rows]);
        }
    }

    private IEnumerable<string> CautionsOnTypes()
    {
        if (results.Any(result => result.Prefer is not null || result.TypeCount is not null))
        {
            yield return "With required preferences or a list of types, a rejection says less: only that people of "
                + "those types are unlikely to have made these choices. Other rational people may have.";
        }

        if (results.Any(result => result.Fit.Model.TypeSet.Axiom == Types.Axiom.Warp))
        {
            yield return "WARP allows preferences that are not transitive, so passing it does not pass the usual test.";
        }
    }

    private ReportColumn[] NamingColumns()
    {
        if (results.Any(result => SpanOf(result) is null))
        {
            return [new("Data", false, result => result.Window)];
        }

        return [new("From", false, result => SpanOf(result)!.First), new("To", false, result => SpanOf(result)!.Last)];
    }

    /// <summary>Where models are mixed, windows of periods set the heading.</summary>
    private string OptionsHeading()
    {
        KsTestResult leading = results.FirstOrDefault(result => SpanOf(result) is not null) ?? results[0];
        return leading.Fit.Model.Words.OptionsHeading;
    }

    private string VerdictOnOne(KsTestResult result)
    {
        string verdict = Rejects(result) == true ? "rejected" : "not rejected";
        string shown = PValue(result);
        string p = shown.StartsWith('<') ? $"p < {shown[1..]}" : $"p = {shown}";
        return $"{Hypothesis} is {verdict} {AtLevel} ({p}).";
    }

    private string VerdictOnMany(int decided)
    {
        int rejected = results.Count(result => Rejects(result) == true);
        int open = results.Count - decided;
        string verdict = rejected == 0 ? $"not rejected {AtLevel} in any" : $"rejected {AtLevel} in {rejected}";
        string rest = open > 0 ? $" For {open} more there is no verdict." : "";
        return $"{Hypothesis} is {verdict} of {Wording.Count(decided, "test")}.{rest}";
    }

    private string DataSetOf(KsTestResult result) => _dataSetNames[result];
}
