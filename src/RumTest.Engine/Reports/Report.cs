using System.Globalization;
using RumTest.Inference;
using RumTest.Inference.Bounds;
using RumTest.Studies;

namespace RumTest.Reports;

/// <summary>What a report says, as plain text that each format escapes in its own way.</summary>
internal sealed class Report(IReadOnlyList<object> inputs, string title, double level)
{
    public const string DefaultTitle = "Test of the random utility model";

    private const double LeastShownPValue = 0.001;

    private const string OnManyTests =
        "Overlapping windows share their data, so they are many dependent tests. Some small p-values arise by chance, "
        + "and none of these is adjusted for that.";

    public IEnumerable<string> Cautions =>
        [
            "A rejection says that no population of rational people, whatever their preferences, is likely to have made "
                + "these choices. It may also mean that tastes changed, that different kinds of people faced "
                + "different choice sets, or that the same name hides different goods.",
            .. CautionsOnTypes(),
            "Not rejecting is not proof of rationality: the sample may be too small, or the choice sets may overlap too "
                + "little, for a violation to show.",
            .. Results.Count > 1 ? [OnManyTests] : Array.Empty<string>(),
        ];

    /// <summary>All that was given, in order.</summary>
    public IReadOnlyList<object> Inputs => inputs;

    /// <summary>The tests among the inputs. The verdict and the cautions are for a report that has some.</summary>
    public IReadOnlyList<KsTestResult> Results { get; } = [.. inputs.OfType<KsTestResult>()];

    /// <summary>What the labels of its tables start with, so that several reports can go in one paper.</summary>
    public string Name { get; init; } = "rumtest";

    public string Title => title;

    public double Level => level;

    /// <summary>The tests of one data set under one set of options.</summary>
    public IGrouping<string, KsTestResult>[] DataSets => field ??= [.. Results.GroupBy(SeriesOf)];

    /// <summary>A part for each kind of input that there is.</summary>
    public ReportPart[] Parts => [.. TestTables.Of(this), .. OtherParts];

    public ReportPart[] OtherParts => [.. EstimateTables.Of(inputs), .. PeopleTables.Of(inputs)];

    public string Verdict
    {
        get
        {
            int decided = Results.Count(result => Rejects(result) is not null);
            if (decided == 0)
            {
                return "There is no verdict without a p-value. Run Get-BootstrapPValue, or give it more time.";
            }

            return Results.Count == 1 ? VerdictOnOne(Results[0]) : VerdictOnMany(decided);
        }
    }

    private Dictionary<KsTestResult, string> NamesOfDataSets => field ??= DataSetNames.Of(Results);

    private SettingComparison Settings => field ??= new SettingComparison(Results);

    private string Hypothesis =>
        Results.Select(result => result.Fit.Model.TypeSet.Hypothesis).Distinct().ToArray() is [string shared]
            ? shared
            : "The model, whose types differ between the tests,";

    private string AtLevel => string.Create(CultureInfo.InvariantCulture, $"at the {100 * level:0.###}% level");

    public static bool Takes(object input) =>
        input
            is KsTestResult
                or WelfareBound
                or DemandBound
                or RationalShare
                or PowerResult
                or RationalityIndices
                or RevealedPreference;

    public static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Fixed(double? value, int decimals) => value is double known ? Fixed(known, decimals) : "";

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
            string least = run.PValueLower < LeastShownPValue ? "0" : Fixed(run.PValueLower, 3);
            return $"{least} to {Fixed(Math.Max(run.PValueUpper, LeastShownPValue), 3)}";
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
        DataSets.Length == 1 ? result.Window : $"{result.Window}; {SeriesOf(result)}";

    public string DataSetOf(KsTestResult result) => NamesOfDataSets[result];

    private IEnumerable<string> CautionsOnTypes()
    {
        if (Results.Any(result => result.Prefer is not null || result.TypeCount is not null))
        {
            yield return "With required preferences or a list of types, a rejection says less: only that people of "
                + "those types are unlikely to have made these choices. Other rational people may have.";
        }

        if (Results.Any(result => result.Fit.Model.TypeSet.Axiom == Types.Axiom.Warp))
        {
            yield return "WARP allows preferences that are not transitive, so passing it does not pass the usual test.";
        }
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
        int rejected = Results.Count(result => Rejects(result) == true);
        int open = Results.Count - decided;
        string verdict = rejected == 0 ? $"not rejected {AtLevel} in any" : $"rejected {AtLevel} in {rejected}";
        string rest = open > 0 ? $" For {open} more there is no verdict." : "";
        return $"{Hypothesis} is {verdict} of {Wording.Count(decided, "test")}.{rest}";
    }

    private string SeriesOf(KsTestResult result)
    {
        IEnumerable<Setting> own = Settings.DifferingOf(result).Where(setting => setting.Name != Setting.Data);
        return string.Join(", ", own.Select(setting => setting.Phrase).Prepend(DataSetOf(result)));
    }
}
