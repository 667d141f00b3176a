namespace RumTest.TypeSets;

/// <summary>
/// Types as paths: each layer of steps makes the pick of one situation, and each type is exactly one path.
/// </summary>
internal sealed class TypeDiagram(OptionLayout layout, List<List<TypeDiagram.Step>> layers)
{
    /// <summary>The same paths, for exact pricing and the screen.</summary>
    public OrderGraph ToGraph()
    {
        List<OrderGraph.Arc> arcs = [];
        List<int> firstArc = [0];
        int firstOfLayer = 0;
        foreach (List<Step> steps in layers)
        {
            int firstOfNext = firstArc.Count;
            foreach (IGrouping<int, Step> into in steps.GroupBy(step => step.To).OrderBy(group => group.Key))
            {
                firstArc.Add(arcs.Count);
                arcs.AddRange(into.Select(step => new OrderGraph.Arc(firstOfLayer + step.From, step.Option)));
            }

            firstOfLayer = firstOfNext;
        }

        return new OrderGraph
        {
            Layout = layout,
            Slots = [],
            SumCount = 0,
            FirstArc = [.. firstArc, arcs.Count],
            Arcs = [.. arcs],
            SituationOfOption = [.. layout.Options.Select(at => at.Situation)],
        };
    }

    /// <summary>The share of the types that picks each option: the paths into a step times those onward from it.</summary>
    public double[] Mean()
    {
        List<double[]> before =
        [
            [1],
        ];
        foreach (List<Step> steps in layers)
        {
            var into = new double[steps.Max(step => step.To) + 1];
            steps.ForEach(step => into[step.To] += before[^1][step.From]);
            before.Add(Rescaled(into));
        }

        var picks = new double[layout.OptionCount];
        double[] after = [1];
        for (int place = layers.Count - 1; place >= 0; place--)
        {
            var onward = new double[before[place].Length];
            foreach ((int from, int option, int to) in layers[place])
            {
                onward[from] += after[to];
                picks[option] += before[place][from] * after[to];
            }

            after = Rescaled(onward);
        }

        return layout.Shares(picks);
    }

    /// <summary>Counts can pass the range of a double, and only their ratios within a layer matter.</summary>
    private static double[] Rescaled(double[] counts)
    {
        double most = counts.Max();
        return Array.ConvertAll(counts, count => count / most);
    }

    /// <summary>
    /// A pick, from a state of one layer to a state of the next. Each layer numbers its states from zero.
    /// </summary>
    public readonly record struct Step(int From, int Option, int To);
}
