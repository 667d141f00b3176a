using RumTest.Data;
using RumTest.Patches;

namespace RumTest.Inference;

/// <summary>
/// Whether one person's choices satisfy the weak, strong and generalised axioms of revealed preference (Varian 1982).
/// </summary>
public sealed class RevealedPreference
{
    private const int MostChoices = 5000;

    private RevealedPreference(string? cluster, string[] periods, PreferenceRelation relation, double tolerance)
    {
        TieTolerance = tolerance;
        Cluster = cluster;
        ChoiceCount = periods.Length;
        int[]? againstGarp = relation.CycleThrough(relation.IsStrict);
        int[]? againstSarp = relation.CycleThrough(relation.Differ);
        Garp = againstGarp is null;
        CanFail = !Garp || relation.GarpCanFail();
        Sarp = againstSarp is null;
        Warp = againstSarp?.Length != 2;
        int[] cycle = againstGarp ?? againstSarp ?? [];
        Cycle = new LabelList(cycle.Select(choice => periods[choice]));
    }

    /// <summary>Empty when the data are one person's.</summary>
    public string? Cluster { get; }

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; private set; }

    /// <summary>The number of choices that the person made.</summary>
    public int ChoiceCount { get; }

    /// <summary>No two different bundles were each affordable when the other was chosen.</summary>
    public bool Warp { get; }

    /// <summary>No cycle of any length, among bundles that are not all the same.</summary>
    public bool Sarp { get; }

    /// <summary>No cycle in which some bundle was strictly cheaper than the one chosen over it.</summary>
    public bool Garp { get; }

    /// <summary>Whether any choices on this person's budgets would break GARP. If not, passing it says nothing.</summary>
    public bool CanFail { get; }

    /// <summary>
    /// Periods whose choices are each revealed preferred to the next, and the last to the first. It breaks GARP if
    /// anything does, and else SARP.
    /// </summary>
    public LabelList Cycle { get; }

    /// <summary>Costs that differ by less than this share of what was spent were taken as equal.</summary>
    public double TieTolerance { get; }

    /// <param name="givenTolerance">Null to follow the precision of the data.</param>
    internal static IEnumerable<RevealedPreference> Of(BudgetData data, double? givenTolerance, RunContext context)
    {
        if (!data.HasClusters && data.SampleSize > data.PeriodCount)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NoClusters",
                $"{data}: the axioms are about one person's choices, and these data do not say who chose. "
                    + "Import them with -ClusterColumn.",
                data
            );
        }

        double tolerance = new PatchOptions().WithTieTolerance(givenTolerance).For(data).TieTolerance;
        var people =
            from sample in data.Samples
            from row in Enumerable.Range(0, sample.Count)
            group (Sample: sample, Row: row) by sample.Cluster?[row] ?? 0 into person
            orderby person.Key
            select person;
        int count = 0;
        List<string?> untested = [];
        foreach (var person in people)
        {
            string? cluster = data.HasClusters ? data.ClusterNames[person.Key] : null;
            RevealedPreference result = OfPerson(cluster, [.. person], tolerance, context);
            result.Group = data.Group;
            count++;
            if (!result.CanFail)
            {
                untested.Add(cluster);
            }

            yield return result;
        }

        WarnOfNothingToReject(data, untested, count, context);
    }

    private static void WarnOfNothingToReject(BudgetData data, List<string?> untested, int people, RunContext context)
    {
        if (untested.Count == 0)
        {
            return;
        }

        string who = data.HasClusters
            ? $"{untested.Count} of {people} people ({Wording.List(untested.OfType<string>(), 5)})"
            : "this person";
        context.Warn(
            $"{data}: {who} made one choice, or chose on budgets that never cross, so GARP has nothing to reject "
                + "and is always passed. CanFail is false for such people; leave them out of a pass rate."
        );
    }

    private static RevealedPreference OfPerson(
        string? cluster,
        (PeriodSample Sample, int Row)[] choices,
        double tolerance,
        RunContext context
    )
    {
        if (choices.Length > MostChoices)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyChoices",
                $"Cluster {Wording.Quote(cluster ?? "")} has {choices.Length} choices, "
                    + $"and the limit for one person is {MostChoices}. Check -ClusterColumn.",
                cluster
            );
        }

        double[][] prices = Array.ConvertAll(choices, choice => choice.Sample.PricesOf(choice.Row).ToArray());
        double[][] bundles = [.. choices.Select((choice, i) => BundleOf(choice.Sample, choice.Row, prices[i]))];
        return new RevealedPreference(
            cluster,
            Array.ConvertAll(choices, choice => choice.Sample.Label),
            new PreferenceRelation(prices, bundles, tolerance, context),
            tolerance
        );
    }

    /// <summary>The quantities that a row's shares of its spending buy.</summary>
    private static double[] BundleOf(PeriodSample sample, int row, double[] prices)
    {
        double spent = (sample.Spent ?? sample.Expenditure)[row];
        double[] shares = sample.SharesOf(row).ToArray();
        return [.. shares.Select((share, good) => share * spent / prices[good])];
    }
}
