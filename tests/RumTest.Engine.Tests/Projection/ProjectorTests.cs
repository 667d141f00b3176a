using RumTest.Tests.Numerics;

namespace RumTest.Tests.Projection;

public class ProjectorTests
{
    [Theory]
    [MemberData(nameof(Designs.Seeds), 30, MemberType = typeof(Designs))]
    public void Cold_and_warm_projections_agree_with_brute_force(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        int[][] types = BruteForce.RationalTypes(patches);
        TestProblem problem = patches.Test().Problem;
        var random = new Random(seed);
        Projector[] projectors = Array.ConvertAll(CholeskyFactorTests.Widths, width => new Projector(
            Metric.Equal(problem.Layout),
            problem.Pricing.CreatePricer(),
            width
        ));
        foreach (double noise in new[] { 0, 0.1, 3 })
        {
            double[] target =
            [
                .. problem.Sample.Estimate.Select(share => share + (noise * (random.NextDouble() - 0.5))),
            ];
            double[] expected = BruteForce.Residual(types, target);
            double[] distances = Array.ConvertAll(projectors, projector =>
                projector.Project(target, StopRule.Never, RunContext.Silent)
            );
            Close.Equal(expected, projectors[0].Residual.ToArray(), 1e-7);
            Assert.Equal(BruteForce.Dot(expected, expected), distances[0], 1e-9);
            Assert.All(distances, distance => Assert.Equal(distances[0], distance));
        }
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 10, MemberType = typeof(Designs))]
    public void An_early_stop_is_on_the_side_of_the_true_distance(int seed)
    {
        TestProblem problem = Designs.Small(seed, periods: 7).Test().Problem;
        double[] target =
        [
            .. problem.Sample.Estimate.Zip(
                Designs.Scores(new Random(seed), problem.Layout.OptionCount),
                (share, noise) => share + (0.2 * noise)
            ),
        ];
        double distance = problem.CreateProjector().Project(target, StopRule.Never, RunContext.Silent);
        foreach (double threshold in new[] { 0.2, 0.99999, 1.00001, 4 }.Select(factor => factor * distance))
        {
            double bound = problem
                .CreateProjector()
                .Project(target, new StopRule(threshold, threshold), RunContext.Silent);
            Assert.InRange(bound, Math.Min(distance, threshold) - 1e-13, Math.Max(distance, threshold) + 1e-13);
        }
    }

    [Fact]
    public void A_pricer_that_promises_gains_it_never_gives_ends_in_an_error()
    {
        var projector = new Projector(Metric.Equal(new OptionLayout([2, 2])), new BoastfulPricer(), Simd.Best);
        Stages.Fails("NotConverged", () => projector.Project([0.3, 0.7, 0.5, 0.5], StopRule.Never, RunContext.Silent));
    }

    private sealed class BoastfulPricer : IPricer
    {
        public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
        {
            (type[0], type[1]) = (0, 2);
            return Priced.Exact(1);
        }
    }
}
