using System.Globalization;
using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>The rows that have the same goods and the same length of window.</summary>
internal sealed record ReportSection(string Caption, KsTestResult[] Results);

internal sealed record ReportColumn(string Heading, bool IsNumber, Func<KsTestResult, string> Text);

/// <summary>What a report says, as plain text that each format escapes in its own way.</summary>
internal sealed class Report(IReadOnlyList<KsTestResult> results, string title, double level)
{
    public const string DefaultTitle = "Test of the random utility model";

    /// <summary>What tells data sets of the same goods apart, where it differs.</summary>
    private readonly Func<KsTestResult, string?>[] _traits =
    [
        .. new Func<KsTestResult, string?>[]
        {
            result => result.Source,
            result => result.Model,
            result => result.Estimator,
            result => result.Degree is int degree ? $"degree {degree}" : null,
            result => result.Quantile is double quantile ? FormattableString.Invariant($"quantile {quantile}") : null,
        }.Where(trait => results.Select(trait).OfType<string>().Distinct().Skip(1).Any()),
    ];

    public IReadOnlyList<KsTestResult> Results => results;

    public string Title => title;

    public double Level => level;

    /// <summary>A data set, as the results tell them apart.</summary>
    public IGrouping<string, KsTestResult>[] DataSets => field ??= [.. results.GroupBy(DataSetOf)];

    public ReportSection[] Sections =>
        [
            .. from set in DataSets
            from length in set.GroupBy(result => result.FirstPeriod is null ? 0 : result.PeriodCount)
            select new ReportSection(length.Key == 0 ? set.Key : $"{set.Key}, {length.Key} periods", [.. length]),
        ];

    /// <summary>As in appendix D of Smeulders, Cherchye and De Rock.</summary>
    public ReportColumn[] Columns =>
        [
            .. results.Any(result => result.FirstPeriod is null)
                ? (ReportColumn[])[new("Data", false, result => result.Window)]
                : [new("From", false, result => result.FirstPeriod!), new("To", false, result => result.LastPeriod!)],
            new(results.All(result => result.FirstPeriod is null) ? "Options" : "Patches", true, result =>
                Whole(result.PatchCount)
            ),
            new("N", true, result => Whole(result.SampleSize)),
            new("Statistic", true, result => Fixed(result.Statistic, 2)),
            new("p-value", true, PValue),
            new("Seconds", true, result => Fixed(result.Elapsed.TotalSeconds, 2)),
            new("Completed", true, result => result is BootstrapResult run ? Whole(run.Completed) : ""),
        ];

    public (string Name, string Value)[] Settings =>
        [
            .. new (string Name, Func<KsTestResult, object?> Value)[]
            {
                ("Data", result => result.Source),
                ("Model", result => result.Model),
                ("Quantile of expenditure", result => result.Quantile),
                ("Estimator", result =>
                    result.Degree is int degree ? $"{result.Estimator} of degree {degree}" : result.Estimator
                ),
                ("Survey weights", result => result.Description.Weighted ? "used" : null),
                ("Resampled", result => result is not BootstrapResult ? null
                    : result.Description.Clustered ? "whole clusters"
                    : "single choices"),
                ("Pricing", result => result.Pricing),
                ("Tightening", result => (result as BootstrapResult)?.Tightening),
                ("Replications", result => (result as BootstrapResult)?.Replications),
                ("Seed", result => (result as BootstrapResult)?.Seed),
                ("RumTest", result => result.ModuleVersion),
            }
                .Select(setting =>
                    (
                        setting.Name,
                        Value: string.Join(
                            ", ",
                            results
                                .Select(setting.Value)
                                .OfType<object>()
                                .Select(value => Convert.ToString(value, CultureInfo.InvariantCulture))
                                .Distinct()
                        )
                    )
                )
                .Append((Name: "Tau", Value: TauRange()))
                .Where(setting => setting.Value.Length > 0),
        ];

    public string SettingsLine =>
        string.Join(". ", Settings.Select(setting => $"{setting.Name}: {setting.Value}")) + ".";

    public string Verdict
    {
        get
        {
            int rejected = results.Count(result => Rejects(result) == true),
                open = results.Count(result => Rejects(result) is null),
                decided = results.Count - open;
            string at = string.Create(CultureInfo.InvariantCulture, $"at the {100 * level:0.###}% level");
            return decided == 0
                    ? "There is no verdict without a p-value. Run Get-BootstrapPValue, or give it more time."
                : results.Count == 1
                    ? $"Rationality is {(rejected == 1 ? "" : "not ")}rejected {at} (p {(PValue(results[0]) is ['<', .. string most] ? "< " + most : "= " + PValue(results[0]))})."
                : $"Rationality is {(rejected == 0 ? $"not rejected {at} in any" : $"rejected {at} in {rejected}")} of {Wording.Count(decided, "test")}."
                    + (open > 0 ? $" For {open} more there is no verdict." : "");
        }
    }

    public static IEnumerable<string> Cautions =>
        [
            "A rejection says that no population of rational people, whatever their preferences, is likely to have made these choices. It may also mean that the population or its tastes changed.",
            "Not rejecting is not proof of rationality: the sample may be too small, or the choice sets may overlap too little, for a violation to show.",
            "Overlapping windows share their data, so they are many dependent tests. Some small p-values arise by chance, and none of these is adjusted for that.",
        ];

    public static string Fixed(double value, int decimals) =>
        value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>Zero would claim more than a finite number of replications can show.</summary>
    public static string PValue(KsTestResult result) =>
        result switch
        {
            BootstrapResult { PValue: double p and < 0.001 } run => "<"
                + Fixed(p > 0 ? 0.001 : Math.Ceiling(1000.0 / run.Replications) / 1000, 3),
            BootstrapResult { PValue: double p } => Fixed(p, 3),
            BootstrapResult run => $"{Fixed(run.PValueLower, 3)} to {Fixed(run.PValueUpper, 3)}",
            _ => "",
        };

    /// <summary>Null when there is no p-value, or the range that a time limit left holds the level.</summary>
    public bool? Rejects(KsTestResult result) =>
        result is not BootstrapResult run ? null
        : run.PValueUpper <= level ? true
        : run.PValueLower > level ? false
        : null;

    public string NameOf(KsTestResult result) =>
        DataSets.Length == 1 ? result.Window : $"{result.Window}; {DataSetOf(result)}";

    private static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    private string DataSetOf(KsTestResult result)
    {
        bool named = result.Goods.Any(good => !good.All(char.IsAsciiDigit));
        string name = result.FirstPeriod is null
            ? "Choices from menus"
            : $"{result.GoodCount} goods{(named ? $" ({string.Join(", ", result.Goods)})" : "")}";
        return string.Join(", ", _traits.Select(trait => trait(result)).OfType<string>().Prepend(name));
    }

    private string TauRange()
    {
        string[] taus =
        [
            .. results
                .OfType<BootstrapResult>()
                .Select(run => run.Tau)
                .OfType<double>()
                .Order()
                .Select(tau => Fixed(tau, 4)),
        ];
        return string.Join(" to ", taus.Take(1).Concat(taus.TakeLast(1)).Distinct());
    }
}
