using System.Globalization;
using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>The options behind a set of results, each with the values that it takes among them.</summary>
internal static class ReportSettings
{
    private static readonly (string Name, Func<KsTestResult, object?> Value)[] Listed =
    [
        ("Data", result => result.Source),
        ("Model", result => result.Model),
        ("Types", result => result.TypeSet),
        ("Quantile of expenditure", result => result.Quantile),
        ("Estimator", EstimatorOf),
        ("Survey weights", result => result.Description.Weighted ? "used" : null),
        ("Resampled", OfBootstrap(run => run.Description.Clustered ? "whole clusters" : "single choices")),
        ("Weighting", result => result.Weighting),
        ("Resampling", OfBootstrap(run => run.Resampling)),
        ("Rule for tau", OfBootstrap(run => run.TauRule)),
        ("Pricing", result => result.Pricing),
        ("Tightening", OfBootstrap(run => run.Tightening)),
        ("Replications", OfBootstrap(run => run.Replications)),
        ("Seed", OfBootstrap(run => run.Seed)),
        ("RumTest", result => result.ModuleVersion),
    ];

    /// <summary>A setting that applies to none of the results is left out.</summary>
    public static (string Name, string Value)[] Of(IReadOnlyList<KsTestResult> results)
    {
        List<(string Name, string Value)> settings = [];
        foreach ((string name, Func<KsTestResult, object?> valueOf) in Listed)
        {
            IEnumerable<string?> values = results.Select(valueOf).OfType<object>().Select(InvariantText);
            settings.Add((name, string.Join(", ", values.Distinct())));
        }

        settings.Add(("Tau", TauRange(results)));
        return [.. settings.Where(setting => setting.Value.Length > 0)];
    }

    /// <summary>A value that only a result with a p-value has.</summary>
    public static Func<KsTestResult, object?> OfBootstrap(Func<BootstrapResult, object?> value) =>
        result => result is BootstrapResult run ? value(run) : null;

    private static string? InvariantText(object value) => Convert.ToString(value, CultureInfo.InvariantCulture);

    private static string EstimatorOf(KsTestResult result) =>
        result.Degree is int degree ? $"{result.Estimator} of degree {degree}" : result.Estimator;

    private static string TauRange(IReadOnlyList<KsTestResult> results)
    {
        double[] taus = [.. results.OfType<BootstrapResult>().Select(run => run.Tau).OfType<double>()];
        if (taus.Length == 0)
        {
            return "";
        }

        string least = Report.Fixed(taus.Min(), 4);
        string most = Report.Fixed(taus.Max(), 4);
        return least == most ? least : $"{least} to {most}";
    }
}
