namespace RumTest.Questions;

/// <summary>Finds the least and the greatest value that a test accepts, by steps that double and then by bisection.</summary>
/// <param name="firstStep">About as far as an end lies from its estimated bound.</param>
internal sealed class IntervalSearch(ValueTest test, ValuedTypes types, double firstStep)
{
    /// <summary>An end is reported at most this far outside the last accepted value.</summary>
    private const double Resolution = 1e-4;

    /// <summary>How far past a value others are tried, as parts of the first step.</summary>
    private static readonly double[] Probes = [0, 1.0 / 16, 1.0 / 8, 1.0 / 4, 1.0 / 2, 1];

    private readonly Dictionary<double, bool> _verdicts = [];

    /// <summary>Null when every value tried is rejected.</summary>
    public (double Lower, double Upper)? Around(double lower, double upper)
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
        Probes.Any(part => Accepts(value + (direction * part * firstStep)));

    /// <summary>The statistic is convex in the value, so a ternary search finds its least.</summary>
    private double BestFitting()
    {
        double low = types.Least;
        double high = types.Greatest;
        while (high - low > Resolution)
        {
            double third = (high - low) / 3;
            if (test.SquaredDistance(low + third) < test.SquaredDistance(high - third))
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
        for (double step = firstStep; Accepts(outside); step *= 2)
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
            accepted = test.Accepts(value);
            _verdicts.Add(value, accepted);
        }

        return accepted;
    }
}
