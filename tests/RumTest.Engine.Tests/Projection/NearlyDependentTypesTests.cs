namespace RumTest.Tests.Projection;

/// <summary>
/// A type can improve the fit and yet lie so near the span of the others that its pivot is lost in rounding.
/// </summary>
public class NearlyDependentTypesTests
{
    [Theory]
    [InlineData(30)]
    [InlineData(36)]
    [InlineData(42)]
    [InlineData(48)]
    public void The_projection_still_meets_its_optimality_conditions(int situations)
    {
        // The 0/1 matrix with ones on diagonals 0, 1 and 3 has an inverse that grows as 1.47^n.
        int[][] types =
        [
            .. Enumerable
                .Range(-4, situations + 4)
                .Where(r => r is -4 or >= 0)
                .Select(r =>
                    Enumerable.Range(0, situations).Select(t => (2 * t) + (t - r is 0 or 1 or 3 ? 1 : 0)).ToArray()
                ),
        ];
        var pricer = new FixedList(types);
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            double[] target = [.. Designs.Scores(random, 2 * situations).Select(noise => 0.01 * noise)];
            Array.ForEach(types, type => Vectors.AddAt(target, type, 1.0 / situations));
            var projector = new Projector(
                Metric.Equal(new OptionLayout(Enumerable.Repeat(2, situations))),
                pricer,
                Simd.Best
            );
            projector.Project(target, StopRule.Never, RunContext.Silent);

            double[] residual = projector.Residual.ToArray();
            Assert.All(types, type => Assert.InRange(type.Sum(option => residual[option]), -1, 1e-11));
            Assert.All(projector.Active.ToMixture().Types, type =>
                Assert.Equal(0, type.Sum(option => residual[option]), 1e-11)
            );
        }
    }

    private sealed class FixedList(int[][] types) : IPricer
    {
        public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
        {
            double[] known = scores.ToArray();
            types.MaxBy(candidate => candidate.Sum(option => known[option]))!.CopyTo(type);
            return Priced.Exact(Vectors.SumAt(scores, type));
        }
    }
}
