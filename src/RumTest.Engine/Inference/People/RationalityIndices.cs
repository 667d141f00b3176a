using RumTest.Inference.People.Cuts;
using RumTest.Pricing;

namespace RumTest.Inference;

/// <summary>
/// How near one person's choices come to GARP. Each index is 1 for a consistent person, and is empty when it was not
/// asked for or was not proven in time.
/// </summary>
public sealed class RationalityIndices
{
    private RationalityIndices(
        Panel panel,
        string? cluster,
        PersonChoices person,
        IndexOptions options,
        RunContext context
    )
    {
        TieTolerance = panel.TieTolerance;
        Panel = panel;
        Options = options;
        Group = panel.Group;
        Cluster = cluster;
        ChoiceCount = person.Total;
        List<int[]> conflicts = new PreferenceRelation(person, context).Conflicts();
        Garp = conflicts.Count == 0;
        CanFail = !Garp || person.GarpCanFail();

        if (options.Asks(RationalityIndex.Afriat))
        {
            Afriat = AfriatIndex(person, conflicts, context);
        }

        if (options.Asks(RationalityIndex.HoutmanMaks))
        {
            MeasureHoutmanMaks(person, conflicts, options.TimeLimit, context);
        }

        if (options.Asks(RationalityIndex.Varian))
        {
            MeasureVarian(person, conflicts, options.TimeLimit, context);
        }

        if (options.Asks(RationalityIndex.Power))
        {
            Power = CanFail ? BronarsPower(person, options, context) : 0;
        }
    }

    /// <summary>Empty when the data are one person's.</summary>
    public string? Cluster { get; }

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; }

    /// <summary>The number of choices that the person made.</summary>
    public int ChoiceCount { get; }

    /// <summary>Whether GARP holds. Through ties it can fail where Afriat's and Varian's indices are 1.</summary>
    public bool Garp { get; }

    /// <summary>Whether any choices in this person's place would break GARP. If not, the indices say nothing.</summary>
    public bool CanFail { get; }

    /// <summary>The supremum of the share of every budget at which GARP holds.</summary>
    public double? Afriat { get; }

    /// <summary>The largest share of the choices that satisfies GARP together.</summary>
    public double? HoutmanMaks { get; private set; }

    /// <summary>The supremum of the mean of shares, one per budget, at which GARP holds.</summary>
    public double? Varian { get; private set; }

    /// <summary>The share of random choosers who fail GARP in this person's place.</summary>
    public double? Power { get; }

    /// <summary>A smallest set of choices without which GARP holds. It comes with <see cref="HoutmanMaks"/>.</summary>
    public LabelList? Drop { get; private set; }

    /// <summary>The least that <see cref="HoutmanMaks"/> can be.</summary>
    public double? HoutmanMaksLower { get; private set; }

    /// <summary>The most that <see cref="HoutmanMaks"/> can be.</summary>
    public double? HoutmanMaksUpper { get; private set; }

    /// <summary>The least that <see cref="Varian"/> can be.</summary>
    public double? VarianLower { get; private set; }

    /// <summary>The most that <see cref="Varian"/> can be.</summary>
    public double? VarianUpper { get; private set; }

    /// <summary>Costs that differ by less than this share of what was spent were taken as equal.</summary>
    public double TieTolerance { get; }

    /// <summary>The data set that the person is in.</summary>
    internal Panel Panel { get; }

    internal IndexOptions Options { get; }

    internal static IEnumerable<RationalityIndices> Of(Panel panel, IndexOptions given, RunContext context)
    {
        IndexOptions options = given.For(panel);
        List<string?> withoutHoutmanMaks = [];
        List<string?> withoutVarian = [];
        IEnumerable<RationalityIndices> people = panel.Examine(
            (cluster, person, inner) => new RationalityIndices(panel, cluster, person, options, inner),
            result => result.CanFail,
            context
        );
        foreach (RationalityIndices person in people)
        {
            if (person is { HoutmanMaks: null, HoutmanMaksLower: not null })
            {
                withoutHoutmanMaks.Add(person.Cluster);
            }

            if (person is { Varian: null, VarianLower: not null })
            {
                withoutVarian.Add(person.Cluster);
            }

            yield return person;
        }

        WarnOfBounds(RationalityIndex.HoutmanMaks, withoutHoutmanMaks);
        WarnOfBounds(RationalityIndex.Varian, withoutVarian);

        void WarnOfBounds(RationalityIndex index, List<string?> clusters)
        {
            if (clusters.Count == 0)
            {
                return;
            }

            string cause = OrTools.IsAvailable
                ? $"It was not proven in {options.TimeLimit.TotalSeconds} s; raise -TimeLimit."
                : "Its proof needs the native library of OR-Tools, which cannot be loaded here.";
            context.Warn(
                $"{panel.Data}: {index} is empty for {panel.Name(clusters)}, "
                    + $"and lies between {index}Lower and {index}Upper. {cause}"
            );
        }
    }

    /// <summary>A budget that shrinks by more than a saving loses that step. Ties go at no cost.</summary>
    private static double[][] Savings(PersonChoices person, int[] choices) => StepCosts(choices, person.Saving);

    private static double[][] StepCosts(int[] choices, Func<int, int, double> cost) =>
        Array.ConvertAll(choices, t => Array.ConvertAll(choices, s => s == t ? 0 : cost(t, s)));

    private static double AfriatIndex(PersonChoices person, List<int[]> conflicts, RunContext context) =>
        1 - conflicts.Select(choices => CommonCut.Of(Savings(person, choices), context)).DefaultIfEmpty().Max();

    /// <summary>Everyone gets the same draws, so people in the same place get the same power.</summary>
    private static double BronarsPower(PersonChoices person, IndexOptions options, RunContext context)
    {
        RandomChooser breaksGarp = person.CreateRandomChooser(context);
        ulong key = RandomStream.Key(options.Seed, "Bronars");
        int failures = 0;
        for (int chooser = 0; chooser < options.Replications; chooser++)
        {
            context.ThrowIfCancelled();
            context.Progress("Random choosers", chooser, options.Replications);
            failures += breaksGarp(new RandomStream(key, chooser)) ? 1 : 0;
        }

        return (double)failures / options.Replications;
    }

    /// <summary>A choice is on no cycle once its steps are cut, which costs the times that it was made.</summary>
    private void MeasureHoutmanMaks(PersonChoices person, List<int[]> conflicts, TimeSpan limit, RunContext context)
    {
        // The solver's bound may be a rounding error above the whole number that it stands for.
        const double Rounding = 1e-6;
        CutSearch[] searches = [.. conflicts.Select(SearchIn)];
        CutSearch.Run(searches, limit, context);
        double least = searches.Sum(search => Math.Ceiling(search.Bound - Rounding));
        double most = searches.Sum(search => search.Cost);
        HoutmanMaksLower = (ChoiceCount - most) / ChoiceCount;
        HoutmanMaksUpper = (ChoiceCount - least) / ChoiceCount;
        if (least == most)
        {
            HoutmanMaks = HoutmanMaksLower;
            IEnumerable<int> dropped = conflicts.SelectMany((all, i) => all.Where((_, t) => searches[i].Best[t] > 0));
            Drop = new LabelList(dropped.Order().Select(person.Label));
        }

        CutSearch SearchIn(int[] choices)
        {
            double[][] costs = StepCosts(choices, (t, s) => person.Reveals(t, s) ? person.Times(t) : 0);
            return new CutSearch(new StepGraph(costs, (t, s) => person.IsStrict(choices[t], choices[s])));
        }
    }

    private void MeasureVarian(PersonChoices person, List<int[]> conflicts, TimeSpan limit, RunContext context)
    {
        IEnumerable<StepGraph> graphs = conflicts.Select(all => new StepGraph(Savings(person, all), (_, _) => true));
        CutSearch[] searches = [.. graphs.Select(graph => new CutSearch(graph))];
        CutSearch.Run(searches, limit, context);
        VarianLower = 1 - (searches.Sum(search => search.Cost) / ChoiceCount);
        VarianUpper = 1 - (searches.Sum(search => search.Bound) / ChoiceCount);
        if (Array.TrueForAll(searches, search => search.IsProven))
        {
            Varian = VarianLower;
            return;
        }

        // Shrinking all budgets alike is one way to shrink each.
        VarianLower = Math.Max(VarianLower.Value, Afriat ?? AfriatIndex(person, conflicts, context));
    }
}
