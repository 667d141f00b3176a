namespace RumTest.Questions;

/// <summary>Measures how near each person's choices come to GARP.</summary>
internal static class IndexMeasure
{
    /// <summary>Work by the square of so few choices is over before any time limit matters.</summary>
    private const int QuickChoices = 500;

    public static IEnumerable<RationalityIndices> Of(Panel panel, IndexOptions given, RunContext context)
    {
        IndexOptions options = given.For(panel);
        Provenance account = panel.Describe();
        options.DescribeIn(account);
        List<string?> withoutHoutmanMaks = [];
        List<string?> withoutVarian = [];
        IEnumerable<RationalityIndices> people = panel.Examine(
            (cluster, person, inner) => Measure(panel, cluster, person, options, account, inner),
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

    private static RationalityIndices Measure(
        Panel panel,
        string? cluster,
        PersonChoices person,
        IndexOptions options,
        Provenance account,
        RunContext context
    )
    {
        List<int[]> conflicts = new PreferenceRelation(person, context).Conflicts();
        bool canFail = conflicts.Count > 0 || person.GarpCanFail();
        double? afriat = options.Asks(RationalityIndex.Afriat) ? AfriatIndex(person, conflicts, context) : null;
        Proven? dropping = options.Asks(RationalityIndex.HoutmanMaks)
            ? HoutmanMaks(person, conflicts, options.TimeLimit, context)
            : null;
        Proven? shrinking = options.Asks(RationalityIndex.Varian)
            ? Varian(person, conflicts, options.TimeLimit, context)
            : null;
        if (shrinking is { Value: null } && (afriat is not null || person.Count <= QuickChoices))
        {
            // Shrinking all budgets alike is one way to shrink each.
            shrinking = shrinking with
            {
                Lower = Math.Max(shrinking.Lower, afriat ?? AfriatIndex(person, conflicts, context)),
            };
        }

        return new RationalityIndices
        {
            Cluster = cluster,
            Group = panel.Group,
            ChoiceCount = person.Total,
            Garp = conflicts.Count == 0,
            CanFail = canFail,
            Afriat = afriat,
            HoutmanMaks = dropping?.Value,
            HoutmanMaksLower = dropping?.Lower,
            HoutmanMaksUpper = dropping?.Upper,
            Drop = dropping?.Drop,
            Varian = shrinking?.Value,
            VarianLower = shrinking?.Lower,
            VarianUpper = shrinking?.Upper,
            Power = options.Asks(RationalityIndex.Power) ? (canFail ? BronarsPower(person, options, context) : 0) : null,
            TieTolerance = panel.TieTolerance,
            DataSetId = panel.Id,
            Provenance = account,
        };
    }

    /// <summary>A budget that shrinks by more than a saving loses that step. Ties go at no cost.</summary>
    private static double[][] Savings(PersonChoices person, int[] choices, RunContext context) =>
        StepCosts(choices, person.Saving, context);

    private static double[][] StepCosts(int[] choices, Func<int, int, double> cost, RunContext context) =>
        Array.ConvertAll(choices, t =>
        {
            if (choices.Length > QuickChoices)
            {
                context.ThrowIfCancelled();
            }

            return Array.ConvertAll(choices, s => s == t ? 0 : cost(t, s));
        });

    private static double AfriatIndex(PersonChoices person, List<int[]> conflicts, RunContext context) =>
        1 - conflicts.Select(choices => CommonCut.Of(Savings(person, choices, context), context)).DefaultIfEmpty().Max();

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
    private static Proven HoutmanMaks(PersonChoices person, List<int[]> conflicts, TimeSpan limit, RunContext context)
    {
        // The solver's bound may be a rounding error above the whole number that it stands for.
        const double Rounding = 1e-6;
        if (
            CutSearch.Run(timed => conflicts.Select(choices => SearchIn(choices, timed)), limit, context)
            is not { } searches
        )
        {
            return Proven.Nothing;
        }

        double least = searches.Sum(search => Math.Ceiling(search.Bound - Rounding));
        double most = searches.Sum(search => search.Cost);
        var bounds = new Proven((person.Total - most) / person.Total, (person.Total - least) / person.Total);
        IEnumerable<int> dropped = conflicts.SelectMany((all, i) => all.Where((_, t) => searches[i].Best[t] > 0));
        return least == most
            ? bounds with
            {
                Value = bounds.Lower,
                Drop = new(dropped.Order().Select(person.Label)),
            }
            : bounds;

        CutSearch SearchIn(int[] choices, RunContext timed)
        {
            double[][] costs = StepCosts(choices, (t, s) => person.Reveals(t, s) ? person.Times(t) : 0, timed);
            return new CutSearch(new StepGraph(costs, (t, s) => person.IsStrict(choices[t], choices[s])));
        }
    }

    private static Proven Varian(PersonChoices person, List<int[]> conflicts, TimeSpan limit, RunContext context)
    {
        IEnumerable<CutSearch> Create(RunContext timed) =>
            conflicts.Select(all => new CutSearch(new StepGraph(Savings(person, all, timed), (_, _) => true)));
        if (CutSearch.Run(Create, limit, context) is not { } searches)
        {
            return Proven.Nothing;
        }

        double lower = 1 - (searches.Sum(search => search.Cost) / person.Total);
        double upper = 1 - (searches.Sum(search => search.Bound) / person.Total);
        return new Proven(lower, upper, searches.All(search => search.IsProven) ? lower : null);
    }

    /// <summary>The bounds on an index, and its value once they have met.</summary>
    private sealed record Proven(double Lower, double Upper, double? Value = null, LabelList? Drop = null)
    {
        public static Proven Nothing { get; } = new(0, 1);
    }
}
