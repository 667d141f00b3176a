namespace RumTest.Studies;

/// <summary>
/// A rational population near some data and on the boundary of the cone, where a test rejects most, with irrational
/// people who lead away from the cone there. Any share of them makes the whole irrational.
/// </summary>
internal sealed record BoundaryPopulation(double[] Rational, double[] Irrational)
{
    /// <summary>Scores that differ by less than this part of the largest are equal but for rounding.</summary>
    private const double RelativeTie = 1e-6;

    /// <summary>A smaller distance leaves a residual whose direction is partly rounding.</summary>
    private const double LeastSquaredDistance = 1e-9;

    private const int MostDrawnTypes = 100_000;
    private const int Directions = 10;

    /// <param name="estimate">The data's probabilities, with mass one in each situation.</param>
    public static BoundaryPopulation Near(
        double[] estimate,
        TypeSet set,
        Metric metric,
        PricingPlan pricing,
        RunContext context
    )
    {
        var projector = Projector.For(set.Capabilities, pricing, metric);
        foreach (double[] point in PointsLeadingOut(estimate, set, context))
        {
            if (projector.Project(point, StopRule.Never, context) < LeastSquaredDistance)
            {
                continue;
            }

            double[] fitted = Vectors.Difference(point, projector.Residual);
            fitted = Array.ConvertAll(fitted, share => Math.Max(0, share));

            // The fit is empty when no type makes any of these choices. Every type then scores zero, so any will do.
            if (projector.Active.Count == 0)
            {
                fitted = MeanType.Sampled(set, seed: 0, context).Shares;
            }

            double[] rational = set.Layout.Shares(fitted);
            return new BoundaryPopulation(rational, BestScoring(projector.Residual.ToArray(), rational, set.Layout));
        }

        throw new RumTestException(
            Fault.InvalidData,
            "NothingToReject",
            $"None of {MostDrawnTypes:N0} random ways to choose here is irrational, so the test has next to nothing to "
                + $"reject, and no size or power to measure. It needs {set.Domain.Words.Situation}s that overlap more."
        );
    }

    /// <summary>The probabilities when this share of the people is irrational.</summary>
    public double[] With(double irrationalShare) => Mix(Rational, Irrational, irrationalShare);

    private static double[] Mix(double[] first, double[] second, double shareOfSecond) =>
        [.. first.Zip(second, (a, b) => a + (shareOfSecond * (b - a)))];

    /// <summary>
    /// The estimate, and for when that is rational, its mixtures with ever more of one of a few irrational types. The last
    /// are those types themselves, which lie outside the cone.
    /// </summary>
    private static IEnumerable<double[]> PointsLeadingOut(double[] estimate, TypeSet set, RunContext context)
    {
        yield return estimate;
        List<double[]> types = IrrationalTypes(set, context);
        for (double share = 1.0 / 64; share <= 1; share *= 2)
        {
            foreach (double[] type in types)
            {
                yield return Mix(estimate, type, share);
            }
        }
    }

    /// <summary>A few types that the model does not allow, as vectors. They depend on the model alone.</summary>
    private static List<double[]> IrrationalTypes(TypeSet set, RunContext context)
    {
        OptionLayout layout = set.Layout;
        var random = new RandomStream(0, "irrational types");
        List<double[]> found = [];
        for (int drawn = 0; drawn < MostDrawnTypes && found.Count < Directions; drawn++)
        {
            context.ThrowIfCancelled();
            var type = new double[layout.OptionCount];
            var picks = new int[layout.SituationCount];
            foreach (int situation in layout.Situations)
            {
                int option = layout.Start(situation) + random.Next(layout.Size(situation));
                type[option] = 1;
                picks[situation] = option;
            }

            if (!set.Admits(picks))
            {
                found.Add(type);
            }
        }

        return found;
    }

    /// <summary>
    /// People who pick an option with the greatest residual in every situation. Their score is positive and no rational
    /// type's is, so each of them is irrational. Among tied options they choose as the rational people do.
    /// </summary>
    private static double[] BestScoring(double[] residual, double[] rational, OptionLayout layout)
    {
        double tie = RelativeTie * residual.Max(Math.Abs);
        var chosen = new double[residual.Length];
        foreach (int situation in layout.Situations)
        {
            double greatest = residual[layout.Range(situation)].Max();
            int[] best = [.. layout.OptionsOf(situation).Where(option => residual[option] >= greatest - tie)];
            bool anyIsChosen = best.Any(option => rational[option] > 0);
            Array.ForEach(best, option => chosen[option] = anyIsChosen ? rational[option] : 1);
        }

        return layout.Shares(chosen);
    }
}
