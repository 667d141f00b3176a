using System.Globalization;

namespace RumTest.SizeStudy;

/// <summary>A population whose true bounds are those of its census, and how often 95% intervals cover them.</summary>
/// <param name="NewBudget">The plane p.q = 1 for demand. Null for the welfare of the first period against the second.</param>
internal sealed record CoverageDesign(
    string Name,
    BudgetPopulation Population,
    double[]? NewBudget = null,
    TauRule TauRule = TauRule.Paper
)
{
    public const string Header =
        "| Design | True bounds | Covers the lower | Covers the upper | Empty | Mean interval |\n"
        + "|---|---|---|---|---|---|";

    private const int Replications = 499;

    /// <summary>A row of the table for each bounded share.</summary>
    public IEnumerable<string> Simulate(int runs)
    {
        var samples = new Bounded[runs][];
        Workers.For(RunContext.Silent, runs, (run, context) =>
        {
            var random = new RandomStream(1, "coverage", run);
            var bootstrap = new BootstrapOptions { Replications = Replications, Seed = run, TauRule = TauRule };
            BudgetData data = Population.DrawData(irrational: false, ref random);
            samples[run] = Bounds(data, new IntervalOptions(0.95, bootstrap), context);
        });
        return Bounds(Population.Census(), null, RunContext.Silent)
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

        double Covering(double end) => Share(interval => interval.Lower <= end && end <= interval.Upper);

        double Share(Func<ConfidenceInterval, bool> counts) => (double)found.Count(counts) / found.Length;
    }

    private Bounded[] Bounds(BudgetData data, IntervalOptions? asked, RunContext context)
    {
        if (NewBudget is null)
        {
            WelfareBound welfare = WelfareBounds.Of(data, "1", "2", new() { Interval = asked }, context);
            return [new Bounded(Name, welfare.Lower, welfare.Upper, welfare.Interval)];
        }

        DemandBound[] demand = DemandBounds.Of(data, new(NewBudget, 1), new() { Interval = asked }, context);
        return [.. demand.Select(Named)];

        Bounded Named(DemandBound bound, int good) =>
            new($"{Name}, good {good + 1}", bound.LowerShare, bound.UpperShare, bound.Interval);
    }

    private sealed record Bounded(string Name, double Lower, double Upper, ConfidenceInterval? Interval);
}
