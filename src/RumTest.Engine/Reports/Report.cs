using System.Globalization;

namespace RumTest.Reports;

/// <summary>What a report says, as plain text that each format escapes in its own way.</summary>
internal sealed class Report(IReadOnlyList<IAnswer> inputs, string title, double level)
{
    public const string DefaultTitle = "Test of the random utility model";

    private const string OnManyTests =
        "Overlapping windows share their data, so they are many dependent tests. Some small p-values arise by chance, "
        + "and none of these is adjusted for that. Get-AdjustedPValue does so.";

    public IEnumerable<string> Cautions =>
        [
            "A rejection says that no population of rational people, whatever their preferences, is likely to have made "
                + "these choices. It may also mean that tastes changed, that different kinds of people faced "
                + "different choice sets, or that the same name hides different goods.",
            .. Results.SelectMany(result => result.Fit.Types.Label.Cautions).Distinct(),
            "Not rejecting is not proof of rationality: the sample may be too small, or the choice sets may overlap too "
                + "little, for a violation to show.",
            .. IsOfManyUnadjusted ? [OnManyTests] : Array.Empty<string>(),
        ];

    /// <summary>All that was given, in order.</summary>
    public IReadOnlyList<IAnswer> Inputs => inputs;

    /// <summary>The full tests among the inputs.</summary>
    public IReadOnlyList<KsTestResult> Results { get; } = [.. inputs.OfType<KsTestResult>()];

    /// <summary>What the labels of its tables start with, so that several reports can go in one paper.</summary>
    public string Name { get; init; } = "rumtest";

    /// <summary>How many of each test's heaviest types to list.</summary>
    public int TopTypes { get; init; }

    /// <summary>How many of each test's largest residuals to list.</summary>
    public int TopResiduals { get; init; }

    public string Title => title;

    public double Level => level;

    /// <summary>The tests of one data set under one set of options.</summary>
    public IGrouping<string, KsTestResult>[] DataSets => field ??= [.. Results.GroupBy(SeriesOf)];

    /// <summary>A part for each kind of input that there is.</summary>
    public ReportPart[] Parts => [.. TestTables.Of(this), .. OtherParts];

    public ReportPart[] OtherParts =>
        [.. FitTables.Of(this), .. AnswerLayout.All.SelectMany(layout => layout.PartsOf(inputs, level))];

    /// <summary>On both kinds of test. Empty for a report that has neither.</summary>
    public string Verdict =>
        $"{(Results.Count == 0 ? "" : VerdictOnFullTests())} {CycleLayout.VerdictOn([.. inputs.OfType<CycleTestResult>()], level)}".Trim();

    private Dictionary<KsTestResult, string> NamesOfDataSets => field ??= DataSetNames.Of(Results);

    private SettingComparison Settings => field ??= new SettingComparison(Results);

    private string Hypothesis =>
        Results.Select(result => result.Fit.Types.Label.Hypothesis).Distinct().ToArray() is [string shared]
            ? shared
            : "The model, whose types differ between the tests,";

    private bool IsAdjusted => Results.Any(result => AdjustedPValue(result) is not null);

    private bool IsOfManyUnadjusted =>
        (Results.Count > 1 && !IsAdjusted) || inputs.Count(input => input is CycleTestResult { AdjustedPValue: null }) > 1;

    private string AtLevel => string.Create(CultureInfo.InvariantCulture, $"at the {100 * level:0.###}% level");

    public static string PValue(KsTestResult result) => (result as BootstrapResult)?.ShownPValue ?? "";

    public static double? AdjustedPValue(KsTestResult? result) => (result as BootstrapResult)?.AdjustedPValue;

    /// <summary>Null when there is no p-value, or the range that a time limit left holds the level.</summary>
    public bool? Rejects(KsTestResult result) =>
        result switch
        {
            BootstrapResult { AdjustedPValue: double adjusted } => adjusted <= level,
            BootstrapResult run when run.PValueUpper <= level => true,
            BootstrapResult run when run.PValueLower > level => false,
            _ => null,
        };

    public static string WindowOf(KsTestResult result) => ((IAnswer)result).Provenance.Named(result.Window)!;

    public string NameOf(KsTestResult result) =>
        DataSets.Length == 1 ? WindowOf(result) : $"{WindowOf(result)}; {SeriesOf(result)}";

    public string DataSetOf(KsTestResult result) => NamesOfDataSets[result];

    private string VerdictOnFullTests()
    {
        int decided = Results.Count(result => Rejects(result) is not null);
        if (decided == 0)
        {
            return "There is no verdict without a p-value. Run Get-BootstrapPValue, or give it more time.";
        }

        return Results.Count == 1 ? VerdictOnOne(Results[0]) : VerdictOnMany(decided);
    }

    private string VerdictOnOne(KsTestResult result)
    {
        string verdict = Rejects(result) == true ? "rejected" : "not rejected";
        string shown = PValue(result);
        string p = shown.StartsWith('<') ? $"p < {shown[1..]}" : $"p = {shown}";
        string adjusted = IsAdjusted ? $", adjusted {Figures.Fixed(AdjustedPValue(result), 3)}" : "";
        return $"{Hypothesis} is {verdict} {AtLevel} ({p}{adjusted}).";
    }

    private string VerdictOnMany(int decided)
    {
        int rejected = Results.Count(result => Rejects(result) == true);
        int open = Results.Count - decided;
        string verdict = rejected == 0 ? $"not rejected {AtLevel} in any" : $"rejected {AtLevel} in {rejected}";
        string rest = open > 0 ? $" For {open} more there is no verdict." : "";
        return $"{Hypothesis} is {verdict} of {Wording.Count(decided, "test")}{(IsAdjusted ? ", by the adjusted p-values" : "")}.{rest}";
    }

    private string SeriesOf(KsTestResult result)
    {
        IEnumerable<Setting> own = Settings.DifferingOf(result).Where(setting => setting.Name != Setting.Data);
        return string.Join(", ", own.Select(setting => setting.Phrase).Prepend(DataSetOf(result)));
    }
}
