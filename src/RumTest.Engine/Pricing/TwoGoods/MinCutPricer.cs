namespace RumTest.Pricing;

/// <summary>Exact pricing for two goods, as a closure of greatest weight.</summary>
internal sealed class MinCutPricer : IPricer
{
    private readonly TwoGoodRules _rules;
    private readonly MaximumClosure _closure;
    private readonly double[] _weights;

    public MinCutPricer(TwoGoodRules rules)
    {
        _rules = rules;
        OptionLayout layout = rules.Layout;

        // One more variable stands for "right of the last place", which never holds.
        int never = layout.OptionCount;
        int[] budgets = [.. Enumerable.Range(0, layout.SituationCount)];

        // A pick at a place or further right is also at the place before it or further right.
        IEnumerable<(int, int)> alongBudgets = budgets
            .SelectMany(t => Enumerable.Range(layout.Start(t), layout.Size(t) - 1))
            .Select(place => (place + 1, place));
        IEnumerable<(int, int)> acrossBudgets = rules.Crossings.Select(crossing =>
            (crossing.From, crossing.To == layout.End(crossing.Flat) ? never : crossing.To)
        );
        _closure = new MaximumClosure(
            never + 1,
            [.. alongBudgets, .. acrossBudgets],
            always: Array.ConvertAll(budgets, layout.Start),
            never: [never]
        );
        _weights = new double[never + 1];
    }

    public void Reset() => _closure.Reset();

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        // A place weighs what its patch gains over the one to its left, so the weights up to a pick sum to its score.
        OptionLayout layout = _rules.Layout;
        for (int t = 0; t < type.Length; t++)
        {
            double left = 0;
            for (int place = layout.Start(t); place < layout.End(t); place++)
            {
                _weights[place] = scores[_rules.PatchAt[place]] - left;
                left = scores[_rules.PatchAt[place]];
            }
        }

        double ceiling = _closure.Solve(_weights);
        for (int t = 0; t < type.Length; t++)
        {
            int place = layout.End(t) - 1;
            while (!_closure.Holds(place))
            {
                place--;
            }

            type[t] = _rules.PatchAt[place];
        }

        double score = Vectors.SumAt(scores, type);
        return new Priced(score, Math.Max(score, ceiling));
    }
}
