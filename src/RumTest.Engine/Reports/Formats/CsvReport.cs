using System.Reflection;

namespace RumTest.Reports;

/// <summary>A row per input, with every digit. Scripts read the columns of tests, so those keep their places.</summary>
internal static class CsvReport
{
    private static readonly (string Name, Func<KsTestResult, object?> Value)[] TestColumns =
    [
        ("Window", result => result.Window),
        ("FirstPeriod", result => result.FirstPeriod),
        ("LastPeriod", result => result.LastPeriod),
        ("Group", result => result.Group),
        ("PeriodCount", result => result.PeriodCount),
        ("GoodCount", result => result.GoodCount),
        ("Goods", result => result.Goods.ToString()),
        ("PatchCount", result => result.PatchCount),
        ("SampleSize", result => result.SampleSize),
        ("Statistic", result => result.Statistic),
        ("PValue", OfBootstrap(run => run.PValue)),
        ("PValueStandardError", OfBootstrap(run => run.PValueStandardError)),
        ("PValueLower", OfBootstrap(run => run.PValueLower)),
        ("PValueUpper", OfBootstrap(run => run.PValueUpper)),
        ("CriticalValue95", OfBootstrap(run => run.CriticalValue95)),
        ("CriticalValue99", OfBootstrap(run => run.CriticalValue99)),
        ("Tau", OfBootstrap(run => run.Tau)),
        ("Tightening", OfBootstrap(run => run.Tightening)),
        ("Replications", OfBootstrap(run => run.Replications)),
        ("Completed", OfBootstrap(run => run.Completed)),
        ("Seed", OfBootstrap(run => run.Seed)),
        ("Model", result => result.Model),
        ("Quantile", result => result.Quantile),
        ("Estimator", result => result.Estimator),
        ("Degree", result => result.Degree),
        ("Pricing", result => result.Pricing),
        ("Scale", result => result.Scale),
        ("SquaredDistance", result => result.SquaredDistance),
        ("Seconds", result => result.Elapsed.TotalSeconds),
        ("Source", result => result.Source),
        ("DataHash", result => result.DataHash),
        ("ModuleVersion", result => result.ModuleVersion),
        ("Weighting", result => result.Weighting),
        ("Resampling", OfBootstrap(run => run.Resampling)),
        ("TauRule", OfBootstrap(run => run.TauRule)),
        ("EffectiveSampleSize", result => result.EffectiveSampleSize),
        ("Axiom", result => result.Axiom),
        ("Prefer", result => result.Prefer),
        ("TypeCount", result => result.TypeCount),
    ];

    public static void Write(Report report, TextWriter text)
    {
        bool onlyTests = report.Results.Count == report.Inputs.Count;
        Cell[][] rows = [.. report.Inputs.Select(input => onlyTests ? CellsOf(input) : LabelledCellsOf(input))];
        IEnumerable<string> ofTests = report.Results.Count > 0 ? TestColumns.Select(column => column.Name) : [];
        string[] headings = [.. ofTests.Union(rows.SelectMany(row => row.Select(cell => cell.Name)))];
        IEnumerable<IEnumerable<object?>> values = rows.Select(row =>
            headings.Select(heading => Array.Find(row, cell => cell.Name == heading)?.Value)
        );
        CsvTable.Write(text, values.Prepend(headings));
    }

    private static Cell[] LabelledCellsOf(IAnswer input)
    {
        string options = string.Join("; ", input.Provenance.Settings.Select(setting => setting.Phrase));
        return
        [
            new("Kind", input.GetType().Name),
            .. CellsOf(input).Where(cell => cell.Name != "Options"),
            new("Options", options),
        ];
    }

    private static Cell[] CellsOf(object input) =>
        input is KsTestResult test
            ?
            [
                .. TestColumns.Select(column => new Cell(column.Name, column.Value(test))),
                .. LaterCellsOf(test).Where(cell => cell.Value is not null),
            ]
            : [.. input.GetType().GetProperties().SelectMany(property => CellsOf(property, input))];

    /// <summary>Columns that a file has only when some test has a value for them.</summary>
    private static Cell[] LaterCellsOf(KsTestResult test) =>
        [
            new("AdjustedPValue", Report.AdjustedPValue(test)),
            new("GroupColumn", test.GroupColumn),
            new("BalanceColumn", test.Description.BalanceColumn),
        ];

    /// <summary>The columns of other results are their properties, under the names that PowerShell shows.</summary>
    private static IEnumerable<Cell> CellsOf(PropertyInfo property, object input)
    {
        object? value = property.GetValue(input);
        if (property.PropertyType == typeof(ConfidenceInterval))
        {
            // The bound has the interval's ends under names of its own.
            string[] ends = [nameof(ConfidenceInterval.Lower), nameof(ConfidenceInterval.Upper), "IsEmpty"];
            return value is null ? [] : CellsOf(value).Where(cell => !ends.Contains(cell.Name));
        }

        return value switch
        {
            TimeSpan elapsed => [new("Seconds", elapsed.TotalSeconds)],
            LabelList or NumberList => [new(property.Name, value.ToString())],
            null or string or ValueType => [new(property.Name, value)],
            _ => [],
        };
    }

    /// <summary>A value that only a result with a p-value has.</summary>
    private static Func<KsTestResult, object?> OfBootstrap(Func<BootstrapResult, object?> value) =>
        result => result is BootstrapResult run ? value(run) : null;

    private sealed record Cell(string Name, object? Value);
}
