namespace RumTest.Questions;

/// <summary>
/// Finds the least and the greatest value that a test accepts, by steps that double and then by bisection.
/// </summary>
/// <param name="subject">What it is for, as in "the share of food".</param>
internal sealed class IntervalSearch(IntervalBootstrap bootstrap, ValuedTypes types, string subject, RunContext context)
{
    /// <summary>An end is reported at most this far outside the last accepted value.</summary>
    private const double Resolution = 1e-4;

    /// <summary>How far past a value others are tried, as parts of the first step.</summary>
    private static readonly double[] Probes = [0, 1.0 / 16, 1.0 / 8, 1.0 / 4, 1.0 / 2, 1];

    private readonly Dictionary<double, bool> _verdicts = [];

    private readonly ValueTest _test = new(bootstrap, types, context);

    /// <summary>The sampling error: about as far as an end lies from its estimated bound.</summary>
    private readonly double _firstStep = 1 / Math.Sqrt(bootstrap.Problem.EffectiveSize);

    private (double Lower, double Upper)? _ends;

    /// <summary>Searches around the estimated bounds, and warns if the interval does not hold them.</summary>
    public void Run(double lower, double upper)
    {
        _ends = Around(lower, upper);
        context.Verbose($"The interval for {subject}: {_test.Effort}.");
        string level = $"{100 * (1 - bootstrap.Asked.Confidence):G6}%";
        if (_ends is null)
        {
            bootstrap.Warn(
                $"The data reject the model at the {level} level: no value of {subject} fits them, so its confidence "
                    + "interval is empty. The estimated bounds are those of the nearest rational population.",
                context
            );
        }
        else if (_ends.Value.Lower > lower || _ends.Value.Upper < upper)
        {
            bootstrap.Warn(
                $"The confidence interval for {subject} leaves out an estimated bound, as the data all but reject the "
                    + $"model at the {level} level. It is narrow because they fit badly, so do not read it as precise.",
                context
            );
        }
    }

    /// <summary>A search that was cut short gives the nearest rejected values beyond the accepted ones.</summary>
    public ConfidenceInterval Result(bool isFinal) =>
        bootstrap.IntervalOf(isFinal ? _ends : (EndSoFar(types.Least, -1), EndSoFar(types.Greatest, 1)), types);

    private double EndSoFar(double limit, int direction)
    {
        double outermost = _verdicts
            .Keys.Where(value => _verdicts[value])
            .DefaultIfEmpty(limit)
            .Max(value => direction * value);
        return _verdicts
            .Keys.Where(value => direction * value > outermost)
            .DefaultIfEmpty(limit)
            .MinBy(value => direction * value);
    }

    /// <summary>Null when every value tried is rejected.</summary>
    private (double Lower, double Upper)? Around(double lower, double upper)
    {
        // Both are tried, so that each end is sought from its own bound if it can be.
        bool nearLower = AcceptsAtOrPast(lower, -1);
        bool nearUpper = AcceptsAtOrPast(upper, 1);
        if (!nearLower && !nearUpper && !Accepts((lower + upper) / 2))
        {
            // The bounds come from the projection on the cone, so they need not minimise the statistic.
            double best = BestFitting();
            bool below = AcceptsAtOrPast(best, -1);
            bool above = AcceptsAtOrPast(best, 1);
            if (!below && !above)
            {
                return null;
            }
        }

        return (EndTowards(types.Least, -1), EndTowards(types.Greatest, 1));
    }

    /// <summary>Just past a bound the critical value can outgrow the statistic, so a rejection is not final.</summary>
    private bool AcceptsAtOrPast(double value, int direction) =>
        Probes.Any(part => Accepts(value + (direction * part * _firstStep)));

    /// <summary>The statistic is convex in the value, so a ternary search finds its least.</summary>
    private double BestFitting()
    {
        double low = types.Least;
        double high = types.Greatest;
        while (high - low > Resolution)
        {
            double third = (high - low) / 3;
            if (_test.SquaredDistance(low + third) < _test.SquaredDistance(high - third))
            {
                high -= third;
            }
            else
            {
                low += third;
            }
        }

        return (low + high) / 2;
    }

    private double EndTowards(double limit, int direction)
    {
        double inside = _verdicts.Keys.Where(value => _verdicts[value]).MaxBy(value => direction * value);
        double outside = inside;
        for (double step = _firstStep; Accepts(outside); step *= 2)
        {
            if (outside == limit)
            {
                return limit;
            }

            inside = outside;
            outside = InRange(inside + (direction * step));
        }

        while (Math.Abs(outside - inside) > Resolution)
        {
            double middle = (inside + outside) / 2;
            (inside, outside) = Accepts(middle) ? (middle, outside) : (inside, middle);
        }

        return outside;
    }

    private double InRange(double value) => Math.Clamp(value, types.Least, types.Greatest);

    private bool Accepts(double value)
    {
        value = InRange(value);
        if (!_verdicts.TryGetValue(value, out bool accepted))
        {
            accepted = _test.Accepts(value);
            bootstrap.Advance(context);
            _verdicts.Add(value, accepted);
        }

        return accepted;
    }
}
