namespace RumTest.Tests.Inference;

public class BootstrapTests
{
    private static readonly BootstrapOptions Unbounded = new() { Replications = 200, Bound = BootstrapBound.None };

    [Fact]
    public void With_the_papers_tightening_p_values_are_close_to_the_published_ones()
    {
        double[] gaps =
        [
            .. Reference
                .Rows("fes-windows")
                .Where(row => row["paper_p_value"] != "")
                .Select(row =>
                {
                    BootstrapResult result = row.Window.Test().PValue(new() { Tightening = Tightening.Sampled });
                    Assert.Equal(1, result.Tau!.Value / row.Number("tau"), 0.1);
                    return Math.Abs(result.PValue!.Value - row.Number("paper_p_value"));
                }),
        ];
        Assert.InRange(gaps.Max(), 0, 0.08);
        Assert.InRange(gaps.Average(), 0, 0.025);
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 12, MemberType = typeof(Designs))]
    public void Bounds_and_threads_change_nothing(int seed)
    {
        KsTestResult test = (
            seed % 3 == 0
                ? Designs.Small(seed, periods: 7)
                : new SimulatedPopulation(6, 2 + (seed % 4), 150, 0.25, seed).Draw(RunContext.Silent)
        ).Test();
        BootstrapOptions options = Unbounded with
        {
            Tightening = seed % 2 == 0 ? Tightening.Exact : Tightening.Sampled,
        };
        BootstrapResult full = test.PValue(options, threads: 1);
        Assert.Equal(full.Distribution, test.PValue(options, threads: 3).Distribution);
        Assert.All(
            from bound in new[] { BootstrapBound.Both, BootstrapBound.Upper }
            from threads in new[] { 1, 2 }
            select test.PValue(options with { Bound = bound }, threads),
            bounded => Assert.Equal(full.PValue, bounded.PValue)
        );
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 6, MemberType = typeof(Designs))]
    public void The_distribution_is_that_of_the_procedure_on_all_types(int seed)
    {
        PatchSet patches = Designs.Small(seed, periods: 4).Patches();
        int[][] types = BruteForce.RationalTypes(patches);
        BootstrapResult result = patches.Test().PValue(Unbounded with { Replications = 20 });
        Assert.Equal(Math.Sqrt(Math.Log(30) / 30), result.Tau!.Value, 1e-15);

        ChoiceSample sample = result.Problem.Sample;
        double[] tightened =
        [
            .. sample.Estimate.Zip(BruteForce.Mean(types, patches.PatchCount), (share, mean) =>
                share - (result.Tau!.Value * mean)
            ),
        ];
        double[] fit =
            [.. tightened.Zip(BruteForce.Residual(types, tightened), (target, residual) => target - residual)],
            draw = new double[fit.Length];
        DrawReader read = sample.Resample(1, 20, RunContext.Silent).CreateReader();
        double[] expected =
        [
            .. Enumerable
                .Range(0, 20)
                .Select(replication =>
                {
                    read(replication, draw);
                    return 120
                        * BruteForce.SquaredDistance(
                            types,
                            [.. fit.Select((value, i) => value + draw[i] - sample.Estimate[i])]
                        );
                }),
        ];
        Close.Equal(expected, result.Distribution!, 1e-6);
        Close.Equal(
            [expected.Order().ElementAt(18), expected.Max()],
            [result.CriticalValue95!.Value, result.CriticalValue99!.Value],
            1e-6
        );
    }

    [Fact]
    public void Exact_ties_with_the_statistic_count_under_every_bound()
    {
        KsTestResult test = new double[][] { [1, 2], [2, 1] }
            .Patches()
            .Test(counts: [6, 4, 6, 4]);
        BootstrapResult full = test.PValue(Unbounded with { Tau = 0 });
        Assert.Contains(full.Distribution!, statistic => Math.Abs(statistic - test.Statistic) < 1e-12);
        Assert.Equal(full.Distribution!.Count(statistic => statistic > test.Statistic - 1e-6) / 200.0, full.PValue);
        Assert.Equal(full.PValue, test.PValue(Unbounded with { Tau = 0, Bound = BootstrapBound.Both }).PValue);
    }

    [Fact]
    public void Tau_does_not_depend_on_the_number_of_replications()
    {
        KsTestResult test = new SimulatedPopulation(4, 3, 100, 0.5, 1).Draw(RunContext.Silent).Test();
        BootstrapResult few = test.PValue(Unbounded with { Replications = 9 }),
            many = test.PValue(Unbounded with { Replications = 1100 });
        Assert.Equal(many.Tau, few.Tau);
        Assert.Equal(many.Distribution!.Take(9), few.Distribution);
    }

    [Theory]
    [InlineData(BootstrapBound.Both)]
    [InlineData(BootstrapBound.None)]
    public void The_replication_loop_allocates_nothing(BootstrapBound bound)
    {
        BudgetData data = new SimulatedPopulation(6, 3, 100, 0.3, 2).Draw(RunContext.Silent);
        KsTestResult test = data.Test();
        Allocated(1200);

        // Less than the smallest object per replication; the distribution itself takes eight bytes for each.
        Assert.InRange(Allocated(6200) - Allocated(1200), -10_000, 5000 * 20);

        long Allocated(int replications)
        {
            // A given tau spares the second bootstrap that checks a rejection, whose master may or may not be set up.
            long before = GC.GetAllocatedBytesForCurrentThread();
            test.PValue(new() { Replications = replications, Bound = bound, Tau = 0.14 }, threads: 1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public async Task Cancelling_stops_the_run()
    {
        using var stop = new CancellationTokenSource();
        var context = new RunContext
        {
            Cancellation = stop.Token,
            Progress = (activity, _, _) =>
            {
                if (activity == "Replications")
                {
                    stop.Cancel();
                }
            },
        };
        KsTestResult test = Designs.Small(3).Test();
        Task run = Task.Run(
            () => Bootstrap.Run(test, Unbounded with { Replications = 10_000_000 }, context),
            CancellationToken.None
        );

        // A run that ignored the request would take minutes. The deadline then fails the test with a TimeoutException.
        Task ended = run.WaitAsync(TimeSpan.FromSeconds(30), CancellationToken.None);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => ended);
    }
}
