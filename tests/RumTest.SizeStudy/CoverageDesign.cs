using System.Globalization;

namespace RumTest.SizeStudy;

internal sealed record Bounded(string Name, double Lower, double Upper, ConfidenceInterval? Interval);

/// <summary>A population whose true bounds are those of its census, and how often 95% intervals cover them.</summary>
/// <param name="Bounds">Takes the number of a run, or null for the census.</param>
internal sealed record CoverageDesign(
    string Name,
    Func<int?, BoundOptions, RunContext, Bounded[]> Bounds,
    TauRule? TauRule = null
)
{
    public const string Header =
        "| Design | True bounds | Covers the lower | Covers the upper | Empty | Mean interval |\n"
        + "|---|---|---|---|---|---|";

    private const int Replications = 499;
    private const double Rounding = 1e-9;

    /// <param name="newBudget">
    /// The plane p.q = 1 for demand. Null for the welfare of the first period against the second.
    /// </param>
    public static CoverageDesign OnBudgets(
        string name,
        BudgetPopulation people,
        double[]? newBudget = null,
        TauRule? rule = null
    ) =>
        new(
            name,
            (run, options, context) =>
            {
                var random = new RandomStream(1, "coverage", run ?? 0);
                BudgetData data = run is null ? people.Census() : people.DrawData(irrational: false, ref random);
                if (newBudget is null)
                {
                    WelfareBound welfare = WelfareBounds.Of(data, "1", "2", options, context);
                    return [new Bounded(name, welfare.Lower, welfare.Upper, welfare.Interval)];
                }

                DemandBound[] demand = DemandBounds.Of(data, new(newBudget, 1), options, context);
                return
                [
                    .. demand.Select(
                        (bound, good) =>
                            new Bounded($"{name}, good {good + 1}", bound.LowerShare, bound.UpperShare, bound.Interval)
                    ),
                ];
            },
            rule
        );

    public static CoverageDesign OnMenus(string name, MenuPopulation people) => new(name, (run, options, context) =>
        {
            var random = new RandomStream(1, "coverage", run ?? 0);
            MenuBoundSetup setup = MenuBoundSetup.Of(
                run is null ? people.Census() : people.DrawData(irrational: false, ref random),
                options,
                context
            )!;
            Dictionary<string, double> prices = new() { ["a"] = 1, ["b"] = 0.4 };
            (string What, MenuBound Found)[] bounds =
            [
                (
                    "share of b from a b c",
                    MenuBounds.OfChoice(
                        setup,
                        ["a", "b", "c"],
                        new Dictionary<string, double> { ["b"] = 1 },
                        options,
                        context
                    )[0]
                ),
                ("mean value of a b c d", MenuBounds.OfChoice(setup, ["a", "b", "c", "d"], prices, options, context)[0]),
                ("b>c>d", MenuBounds.OfPreference(setup, "b>c>d", options, context)),
            ];
            return
            [
                .. bounds.Select(bound => new Bounded(
                    $"{name}: {bound.What}",
                    bound.Found.Lower,
                    bound.Found.Upper,
                    bound.Found.Interval
                )),
            ];
        });

    /// <summary>A row of the table for each bounded share.</summary>
    public IEnumerable<string> Simulate(int runs)
    {
        var samples = new Bounded[runs][];
        Workers.For(RunContext.Silent, runs, (run, context) =>
        {
            var bootstrap = new BootstrapOptions
            {
                Replications = Replications,
                Seed = run,
                TauRule = TauRule,
            };
            samples[run] = Bounds(run, new() { Interval = new IntervalOptions(0.95, bootstrap) }, context);
        });
        return Bounds(null, new(), RunContext.Silent)
            .Select((truth, k) => Row(truth, Array.ConvertAll(samples, sample => sample[k].Interval!)));
    }

    private static string Row(Bounded truth, ConfidenceInterval[] found)
    {
        string[] cells =
        [
            truth.Name,
            $"{Text(truth.Lower)} to {Text(truth.Upper)}",
            Text(Covering(truth.Lower)),
            Text(Covering(truth.Upper)),
            Text(Share(interval => interval.IsEmpty)),
            $"{Mean(interval => interval.Lower)} to {Mean(interval => interval.Upper)}",
        ];
        return $"| {string.Join(" | ", cells)} |";

        static string Text(double number) => number.ToString("F3", CultureInfo.InvariantCulture);

        string Mean(Func<ConfidenceInterval, double?> end) => Text(found.Average(end) ?? double.NaN);

        double Covering(double end) =>
            Share(interval => interval.Lower <= end + Rounding && end - Rounding <= interval.Upper);

        double Share(Func<ConfidenceInterval, bool> counts) => (double)found.Count(counts) / found.Length;
    }
}
