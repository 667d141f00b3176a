using System.Collections.Concurrent;
using System.Globalization;

namespace RumTest.Tests.Support;

internal sealed class ReferenceRow(Dictionary<string, string> cells)
{
    public string this[string column] => cells[column];

    public double Number(string column) => double.Parse(cells[column], CultureInfo.InvariantCulture);

    public int Whole(string column) => int.Parse(cells[column], CultureInfo.InvariantCulture);

    public int Length => Whole("last") - Whole("first") + 1;

    public BudgetData Window => BudgetWindows.Between(Reference.Survey(Whole("goods")), this["first"], this["last"]);
}

/// <summary>
/// Expected values from independent implementations and from the papers, and the data that they belong to.
/// </summary>
internal static class Reference
{
    private static readonly ConcurrentDictionary<int, BudgetData> Surveys = new();

    public static ReferenceRow[] Rows(string name)
    {
        string[][] lines =
        [
            .. File.ReadLines(TestFiles.InRepository($"tests/reference/{name}.csv")).Select(line => line.Split(',')),
        ];
        return [.. lines.Skip(1).Select(line => new ReferenceRow(lines[0].Zip(line).ToDictionary()))];
    }

    /// <summary>
    /// Rows about the survey. Skips the test at once when it is absent, since Assert.All would catch a later skip.
    /// </summary>
    public static ReferenceRow[] SurveyRows(string name)
    {
        TestFiles.Outside("fes");
        return Rows(name);
    }

    public static BudgetData Survey(int goods) =>
        Surveys.GetOrAdd(goods, _ => new AuthorsFolder(TestFiles.Outside("fes")).Read(goods, RunContext.Silent));

    public static ChoiceData[] Menus(string name, ChoiceImportOptions options) =>
        ChoiceTableReader.Read(TestFiles.Outside($"menus/{name}.csv"), options, new(), RunContext.Silent);

    public static BudgetData Experiment() => Table(TestFiles.Outside("experiment/budget-lines.csv"));

    public static BudgetData Table(
        string path,
        TableOptions? form = null,
        BudgetImportOptions? options = null,
        string? prices = null,
        List<string>? warnings = null
    ) =>
        BudgetFiles.Read(
            [TableOpeners.Of(path)],
            prices is null ? null : BudgetFiles.PriceOpener(prices, null),
            options ?? new(),
            form ?? new(),
            new RunContext { Warn = (warnings ?? []).Add }
        );
}

/// <summary>The stages of the pipeline, with their defaults.</summary>
internal static class Stages
{
    public static PatchSet Patches(this BudgetData data, PatchOptions? options = null) =>
        PatchFinder.Find(data, options ?? new(), RunContext.Silent);

    public static PatchSet Patches(this double[][] prices) => PatchFinder.Find(prices, new(), RunContext.Silent);

    public static BudgetRankings Rankings(this PatchSet patches) => new(BudgetDomain.Of(patches));

    public static KsTestResult Test(this BudgetData data, TestOptions? options = null) => data.Patches().Test(options);

    public static KsTestResult Test(this PatchSet patches, TestOptions? options = null, double[]? counts = null) =>
        KsTest.Run(new BudgetDesign(patches, counts), options ?? new(), RunContext.Silent);

    public static BootstrapResult PValue(this KsTestResult test, BootstrapOptions? options = null, int threads = 2) =>
        Bootstrap.Run(test, options ?? new(), new RunContext { Threads = threads });

    public static IEnumerable<PricingMethod> MethodsFor(PatchSet patches) =>
        Enum.GetValues<PricingMethod>()
            .Where(method =>
                method != PricingMethod.Auto && (method != PricingMethod.TwoGoods || patches.GoodCount == 2)
            );

    public static RumTestException Fails(string errorId, Func<object?> work)
    {
        RumTestException error = Assert.Throws<RumTestException>(work);
        Assert.True(errorId == error.ErrorId, $"Expected {errorId}, got {error.ErrorId}: {error.Message}");
        return error;
    }
}
