namespace RumTest.Questions;

/// <summary>Bounds the mean of a value of rankings, over the mixtures that give the estimate's projection.</summary>
internal static class MenuBounds
{
    private const string OnChoices =
        "We bound the choices from a menu over all mixtures that fit the estimates best (Farias, Jagabathula and Shah 2013).";

    private const string OnPreferences =
        "We bound the share of people with a given preference over all mixtures that fit the estimates best.";

    /// <summary>Bounds are narrow when they leave less than this share of the range open.</summary>
    private const double Narrow = 0.02;

    /// <summary>The share of each alternative on a menu, or with values their mean.</summary>
    /// <param name="values">By alternative. Those left out have none.</param>
    public static ChoiceBound[] OfChoice(
        MenuBoundSetup setup,
        string[] names,
        IReadOnlyDictionary<string, double>? values,
        BoundOptions options,
        RunContext context
    )
    {
        int[] listed = Array.ConvertAll(names, name => setup.Find(name, "Menu"));
        ulong menu = BitSet.FromIndices(listed);
        if (menu.Size() < Math.Max(2, listed.Length))
        {
            throw MenuBoundSetup.Invalid("Menu", "needs two or more alternatives, each once, as in -Menu a, b, c.");
        }

        IReadOnlyList<string> all = setup.Menus.Members;
        var labels = new LabelList(listed.Select(member => all[member]));
        var worth = new double[all.Count];
        values?.ToList().ForEach(entry => worth[setup.Find(entry.Key, "Value")] = entry.Value);
        (double least, double most) = values is null
            ? (0, 1)
            : (listed.Min(member => worth[member]), listed.Max(member => worth[member]));
        double range = most > least ? most - least : 1;
        var asked = new AskedMenus(setup, [menu], null, context);
        Question[] questions = values is null
            ? [.. listed.Select(own => About($"the share of {all[own]}", member => member == own ? 1 : 0))]
            : [About("the mean value", member => (worth[member] - least) / range)];
        string? shown = values is null
            ? null
            : string.Join(", ", listed.Select(member => $"{all[member]} = {Figures.Plain(worth[member])}"));
        return
        [
            .. Bound(setup, asked, questions, OnChoices, options, context)
                .Select((found, k) => new ChoiceBound(found.Scaled(least, most - least))
                {
                    Menu = labels,
                    Alternative = values is null ? labels[k] : null,
                    Value = shown,
                }),
        ];

        // Someone with several best alternatives may take any of them.
        Question About(string subject, Func<int, double> valueOf)
        {
            double[][] ofKind =
            [
                .. Enumerable
                    .Range(0, asked.KindCount)
                    .Select(kind => Array.ConvertAll(asked.ChosenBy(kind).ToIndices(), valueOf.Invoke)),
            ];
            return new(subject, Array.ConvertAll(ofKind, own => own.Min()), Array.ConvertAll(ofKind, own => own.Max()));
        }
    }

    /// <summary>The share that strictly prefers each alternative of a chain to the next.</summary>
    public static PreferenceBound OfPreference(
        MenuBoundSetup setup,
        string ranking,
        BoundOptions options,
        RunContext context
    )
    {
        int[] chain = MemberChain.Parse(ranking, setup.Menus.Members, Invalid);
        if (chain.Distinct().Count() < Math.Max(2, chain.Length))
        {
            throw Invalid("needs two or more alternatives, each once and the better first. Put it in quotes, as in 'a>b'.");
        }

        string text = string.Join('>', chain.Select(member => setup.Menus.Members[member]));
        ulong[] pairs = [.. chain.Zip(chain[1..], (better, worse) => BitSet.Of(better) | BitSet.Of(worse))];
        var asked = new AskedMenus(setup, pairs, chain[..^1], context);
        return new(
            Bound(setup, asked, [new($"the share with {text}", [0, 1], [0, 1])], OnPreferences, options, context)[0]
        )
        {
            Ranking = text,
        };

        RumTestException Invalid(string problem) =>
            MenuBoundSetup.Invalid("Ranking", $"{Wording.Quote(ranking)} {problem}");
    }

    private static FoundBound[] Bound(
        MenuBoundSetup setup,
        AskedMenus asked,
        Question[] questions,
        string method,
        BoundOptions options,
        RunContext context
    )
    {
        using var run = new BoundRun(setup.Problem, options, context);
        IPricer pricer = asked.Pricing.CreatePricer();
        run.Project(Extend, timed => (scores, costs, enough) => [Price(scores, costs, enough, timed)]);
        var types = new Lazy<MenuValues>(() => new MenuValues(asked, options.Interval!.Bootstrap, context));
        string window = setup.Account.Data.Window;
        BoundEnds[] found = run.Bound(window, Array.ConvertAll(questions, ValueOf));

        // On the edge of the model few mixtures fit, however little the data say.
        bool[] areNarrow = Array.ConvertAll(found, ends =>
            run.Statistic > 0 && !asked.IsObserved && ends.Upper - ends.Lower < Narrow
        );
        if (areNarrow.Contains(true))
        {
            string subjects =
                questions.Length == 1
                    ? questions[0].Subject
                    : $"{areNarrow.Count(isNarrow => isNarrow)} of the {questions.Length} shares";
            string remedy = options.Interval is null
                ? "Add -Confidence 0.95 to see what the data allow."
                : "Go by the confidence interval.";
            run.Caution(
                window,
                "No rational population makes just these choices, so they were first moved to the nearest one. "
                    + $"The bounds on {subjects} may be narrow only because of that. {remedy}"
            );
        }

        return
        [
            .. found.Zip(areNarrow, (ends, isNarrow) =>
                new FoundBound(
                    ends,
                    setup.Account,
                    run.Statistic,
                    isNarrow,
                    options.Label,
                    run.Describe(setup.Account, method, ends)
                )
            ),
        ];

        BoundedValue ValueOf(Question question) =>
            new(question.Subject, question.Least, Array.ConvertAll(question.Greatest, value => 1 - value), own =>
                types.Value.Of(question.Least, question.Greatest, own)
            );

        KindedType Price(double[] scores, double[] costs, double enough, RunContext timed)
        {
            double[] gains = Array.ConvertAll(costs, cost => -cost);
            return asked.Kinded(asked.Best(pricer, scores, gains, timed.Cancellation, enough));
        }

        KindedType Extend(int[] picks)
        {
            var scores = new double[asked.Observed.OptionCount];
            Vectors.AddAt(scores, picks, 1);
            return asked.Kinded(asked.Best(pricer, scores, new double[asked.KindCount], context.Cancellation));
        }
    }

    /// <param name="Least">Per kind of type, its least value from 0 to 1.</param>
    private sealed record Question(string Subject, double[] Least, double[] Greatest);
}
