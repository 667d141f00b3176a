namespace RumTest.Tests.Projection;

public class RelaxationTests
{
    [Theory]
    [MemberData(nameof(Designs.Seeds), 20, MemberType = typeof(Designs))]
    public void No_rational_type_scores_on_its_direction_and_its_bound_is_below_brute_force(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        TestProblem problem = patches.Test().Problem;
        var random = new Random(seed);
        long[] counts = [.. problem.Sample.Counts.Select(_ => (long)random.Next(1, 9))];
        var metric = Metric.Of(seed % 3 == 0 ? Weighting.Equal : Weighting.SampleSize, problem.Layout, counts);
        double[] weights = [.. counts.Select((_, option) => metric[option])];
        double[] target = [.. problem.Sample.Estimate.Select(share => share + (0.2 * (random.NextDouble() - 0.5)))];
        int[][] types = BruteForce.RationalTypes(patches);
        double[] residual = BruteForce.Residual(types, target, weights);
        double distance = metric.Dot(residual, residual);

        var relaxation = Relaxation.For(problem.Types.Capabilities, metric);
        double bound = relaxation.Start(target);
        Assert.Equal(target.Select((entry, i) => entry < 0 ? entry * entry * weights[i] : 0).Sum(), bound, 1e-9);
        for (int round = 0; round < 60; round++)
        {
            bound = relaxation.Raise(target);
            Assert.InRange(bound, 0, distance + 1e-10);
        }

        double[] direction = relaxation.Direction.ToArray();
        Assert.InRange(types.Max(type => type.Sum(option => direction[option])), -1, 1e-12);

        // With two goods the limits on pairs describe the cone (Hoderlein and Stoye 2014).
        if (patches.GoodCount == 2 && patches.AddedPatchCount == 0)
        {
            Assert.Equal(distance, bound, 1e-4 * distance);
        }

        Assert.Null(relaxation.ProveAtLeast(target, distance * 1.000001, CancellationToken.None));
    }

    [Fact]
    public void It_alone_decides_data_that_nearly_fit()
    {
        KsTestResult test = new SimulatedPopulation(15, 3, 500, 0.05, 1).Draw(RunContext.Silent).Test();
        List<string> said = [];
        Bootstrap.Run(test, new() { Replications = 100 }, new RunContext { Verbose = said.Add });
        Assert.Contains(said, line => line.StartsWith("Simple rules decided 100 ", StringComparison.Ordinal));
    }
}
