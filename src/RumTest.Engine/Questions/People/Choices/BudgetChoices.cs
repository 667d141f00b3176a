namespace RumTest.Questions;

/// <summary>The bundles that one person bought, each at its own prices.</summary>
internal sealed class BudgetChoices : PersonChoices
{
    /// <summary>Bundles this close are the same at any tolerance, as they differ only by rounding.</summary>
    private const double LeastTolerance = 1e-12;

    private readonly string[] _periods;
    private readonly double[][] _prices;
    private readonly double[][] _bundles;
    private readonly double[] _spent;
    private readonly double _tolerance;

    /// <param name="tolerance">Costs that differ by less than this part of what was spent are equal.</param>
    public BudgetChoices(string[] periods, double[][] prices, double[][] bundles, double tolerance)
    {
        _periods = periods;
        _prices = prices;
        _bundles = bundles;
        _tolerance = tolerance;
        _spent = [.. prices.Zip(bundles, (price, bundle) => Vectors.Dot(price, bundle))];
    }

    public override int Count => _bundles.Length;

    public override string Label(int t) => _periods[t];

    public override bool Reveals(int t, int s) => Cost(t, s) <= _spent[t] * (1 + _tolerance);

    public override bool IsStrict(int t, int s) => Cost(t, s) < _spent[t] * (1 - _tolerance);

    /// <summary>Each good's difference is valued at the prices of t.</summary>
    public override bool Differ(int t, int s)
    {
        IEnumerable<double> gaps = _bundles[t].Zip(_bundles[s], (own, other) => Math.Abs(own - other));
        double distance = _prices[t].Zip(gaps, (price, gap) => price * gap).Sum();
        return distance > _spent[t] * Math.Max(_tolerance, LeastTolerance);
    }

    public override double Saving(int t, int s)
    {
        double cost = Cost(t, s);
        return cost < _spent[t] * (1 - _tolerance) ? (_spent[t] - cost) / _spent[t] : 0;
    }

    /// <summary>It can when some two budgets cross or touch.</summary>
    public override bool GarpCanFail() => AnyTwoBudgets(reach => !AreApart(reach) && !AreTheSame(reach));

    /// <summary>Two different bundles from one budget are enough, too.</summary>
    public override bool SarpCanFail() => AnyTwoBudgets(reach => !AreApart(reach));

    public override bool WarpCanFail() => SarpCanFail();

    public override RandomChooser CreateRandomChooser(RunContext context)
    {
        double[][] pricesPerBudget = [.. _prices.Select((prices, t) => Array.ConvertAll(prices, p => p / _spent[t]))];
        return new RandomShopper(_periods, pricesPerBudget, _tolerance, context).BreaksGarp;
    }

    private double Cost(int t, int s) => Vectors.Dot(_prices[t], _bundles[s]);

    private bool AnyTwoBudgets(Func<double[], bool> holds) =>
        Enumerable.Range(0, Count).Any(t => Enumerable.Range(0, t).Any(s => holds(Reach(t, s))));

    /// <summary>Per good, the most of it that budget s buys over the most that budget t buys.</summary>
    private double[] Reach(int t, int s) =>
        [.. _prices[t].Zip(_prices[s], (own, other) => _spent[s] / other / (_spent[t] / own))];

    private bool AreApart(double[] reach)
    {
        double slack = Math.Max(_tolerance, LeastTolerance);
        return reach.Min() > 1 + slack || reach.Max() < 1 - slack;
    }

    private bool AreTheSame(double[] reach) => reach.All(ratio => Math.Abs(ratio - 1) <= _tolerance);
}
