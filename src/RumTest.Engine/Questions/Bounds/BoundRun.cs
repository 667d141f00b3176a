namespace RumTest.Questions;

/// <summary>One value to bound: its two ends, and the valued types that its confidence interval is about.</summary>
/// <param name="Subject">As in "the share of food".</param>
/// <param name="LeastCosts">Per kind of type, its least value, from 0 to 1.</param>
/// <param name="GreatestCosts">Per kind of type, one less its greatest value.</param>
internal sealed record BoundedValue(
    string Subject,
    double[] LeastCosts,
    double[] GreatestCosts,
    Func<RunContext, ValuedTypes> Types
);

/// <summary>What was proved of a value.</summary>
internal sealed record BoundEnds(double Lower, double Upper, ConfidenceInterval? Interval, bool IsFinal);

/// <summary>
/// The steps that all bounds share, within one time limit. What the limit cuts short is given as wider than it is.
/// </summary>
internal sealed class BoundRun(TestProblem problem, BoundOptions options, RunContext context) : IDisposable
{
    /// <summary>Bounds that leave so much of the range open tell next to nothing.</summary>
    private const double Uninformative = 0.9;

    private readonly Deadline _deadline = new(options.TimeLimit, context);
    private readonly List<string> _cautions = [];
    private MixtureProgramme? _programme;
    private IntervalBootstrap? _bootstrap;

    /// <summary>From the estimate to its projection. Not a number when the time limit came first.</summary>
    public double Statistic { get; private set; } = double.NaN;

    public void Dispose()
    {
        _programme?.Dispose();
        _deadline.Dispose();
    }

    /// <summary>Projects the estimate, whose mixtures the bounds are over.</summary>
    /// <param name="extend">Gives the picks of a type a kind.</param>
    public void Project(Func<int[], KindedType> extend, Func<RunContext, KindPricer> price) =>
        _deadline.Allows(() =>
        {
            Projector projector = problem.CreateProjector();
            double distance = projector.Project(problem.Sample.Estimate, _deadline.Context, "Steps towards the projection");
            (int[][] types, double[] weights) = projector.Active.ToMixture();
            if (types.Length == 0)
            {
                throw TypeRequest.InvalidType(
                    "No allowed type makes any of these choices, so there is nothing to bound. Allow more types."
                );
            }

            var scores = new double[problem.Layout.OptionCount];
            problem.Metric.Weigh(projector.Residual, scores);
            _programme = new MixtureProgramme(
                Array.ConvertAll(types, extend.Invoke),
                weights,
                scores,
                price(_deadline.Context)
            );
            Statistic = problem.Sample.Scale * distance;
        });

    /// <summary>All the estimated bounds come first, and then their intervals side by side.</summary>
    /// <param name="isExplained">Whether a warning has already said why they will be wide.</param>
    public BoundEnds[] Bound(string data, IReadOnlyList<BoundedValue> values, bool isExplained = false)
    {
        BoundEnds[] found = [.. values.Select(Estimated)];
        if (options.Interval is { } asked && found.All(ends => ends.IsFinal))
        {
            AddIntervals(found, values, asked);
        }

        string[] wide =
        [
            .. values
                .Where((_, k) => found[k].IsFinal && found[k].Upper - found[k].Lower > Uninformative)
                .Select(value => value.Subject),
        ];
        if (wide.Length > 0 && !isExplained)
        {
            context.Warn(
                $"{data}: the bounds on {Wording.Series(wide, "and")} run nearly from end to end, "
                    + "so the data tell next to nothing of that."
            );
        }

        if (!found.All(ends => ends.IsFinal))
        {
            Caution(
                data,
                "The time limit came before all bounds and intervals were final. The final ones lie within those shown. "
                    + "Raise -TimeLimit."
            );
        }

        return found;
    }

    /// <summary>Warns, and keeps the words for reports.</summary>
    public void Caution(string data, string text)
    {
        context.Warn($"{data}: {text}");
        _cautions.Add(text);
    }

    /// <param name="method">A sentence on what was bounded.</param>
    public Provenance Describe(Account account, string method, BoundEnds ends)
    {
        Provenance described = (account with { NamesSize = true }).ToProvenance();
        described.Say(method);
        described.Cautions.AddRange(_cautions);
        described.AddSubject(Setting.Label, options.Label, "label ");
        if (ends.Interval is not null)
        {
            _bootstrap!.DescribeIn(described, account.Data, ends.Interval);
        }

        return described;
    }

    private BoundEnds Estimated(BoundedValue value)
    {
        (double lower, bool lowerIsFinal) = Least(value.LeastCosts, $"The least of {value.Subject}");
        (double belowOne, bool upperIsFinal) = Least(
            value.GreatestCosts,
            $"The greatest of {value.Subject}, from the top,"
        );
        double upper = Math.Clamp(Math.Round(1 - belowOne, 9), 0, 1);
        return new BoundEnds(Math.Clamp(lower, 0, upper), upper, null, lowerIsFinal && upperIsFinal);
    }

    private (double Cost, bool IsFinal) Least(double[] costs, string activity)
    {
        double cost = costs.Min();
        bool isFinal =
            _programme is not null
            && _deadline.Allows(() => cost = _programme.Minimise(costs, activity, _deadline.Context));
        return (isFinal ? cost : _programme?.Proven ?? cost, isFinal);
    }

    private void AddIntervals(BoundEnds[] found, IReadOnlyList<BoundedValue> values, IntervalOptions asked)
    {
        // Each has a search of its own, so their warnings are held back to come in order.
        List<string>[] warnings = [.. values.Select(_ => new List<string>())];
        BoundEnds[] estimated = [.. found];
        Array.ConvertAll(estimated, ends => ends with { IsFinal = false }).CopyTo(found, 0);
        _deadline.Allows(() =>
        {
            _bootstrap = new IntervalBootstrap(problem, asked, values.Count, _deadline.Context);
            RunContext watched = options.TimeLimit is null
                ? Forecast.Watch("The intervals", _deadline.Context)
                : _deadline.Context;
            Workers.For(watched, values.Count, (k, inner) =>
            {
                RunContext own = inner with
                {
                    Warn = warnings[k].Add,
                    Threads = Math.Max(1, context.Threads / values.Count),
                };
                var search = new IntervalSearch(_bootstrap, values[k].Types(own), values[k].Subject, own);
                bool isFinal = _deadline.Allows(() => search.Run(estimated[k].Lower, estimated[k].Upper));
                found[k] = estimated[k] with { Interval = search.Result(isFinal), IsFinal = isFinal };
            });
            problem.Sample.ReportRedraws(asked.Bootstrap.Seed, context);
        });
        warnings.SelectMany(own => own).ToList().ForEach(context.Warn);
    }
}
